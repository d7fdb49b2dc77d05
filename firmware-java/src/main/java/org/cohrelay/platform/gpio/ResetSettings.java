package org.cohrelay.platform.gpio;

import java.time.Duration;
import java.util.Set;

/**
 * When and how the reset line is pulsed.
 *
 * @param after how long a station must have been silent: longer than it takes to boot
 * @param stations the ids of those that the line resets; empty for all
 */
public record ResetSettings(Duration after, Duration pulse, Set<String> stations) {}
