package org.cohrelay.telemetry.report;

import java.util.Map;
import java.util.OptionalDouble;
import org.cohrelay.function.Value;

/**
 * What only the simulator knows of a round.
 *
 * @param values by function, over the nodes that are not missing (over all of them, in a lost round)
 * @param idealMse what the policy would reach in the model, given the true channels of the nodes that have a path
 */
public record GroundTruth(Map<String, Value> values, OptionalDouble idealMse) {}
