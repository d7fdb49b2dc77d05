package org.cohrelay.telemetry.web;

import java.time.Duration;
import org.cohrelay.control.ControllerSettings;

/**
 * What stays the same through a run.
 *
 * @param simulated the radio is this process's simulator
 * @param interval the minimum time from one round's start to the next
 */
public record RunSetup(ControllerSettings settings, boolean simulated, Duration interval) {}
