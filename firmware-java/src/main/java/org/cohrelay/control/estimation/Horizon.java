package org.cohrelay.control.estimation;

import java.util.OptionalDouble;

/**
 * The time that a prediction is for, on the controller's clock.
 *
 * @param soundedAt the time of a sounding that is supposed to come first, to learn how much it would help
 */
public record Horizon(double seconds, OptionalDouble soundedAt) {}
