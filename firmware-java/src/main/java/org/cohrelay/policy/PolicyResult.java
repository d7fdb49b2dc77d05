package org.cohrelay.policy;

import java.util.OptionalDouble;
import org.cohrelay.model.Allocation;

/**
 * The allocation that a policy chose, and how its search ended.
 *
 * @param allocation within the power limits, whether or not the search converged
 * @param mseLowerBound an MSE that no allocation under the policy's constraints can beat, if the policy proves one
 * @param converged false if an iterative search stopped short of its tolerance
 */
public record PolicyResult(Allocation allocation, OptionalDouble mseLowerBound, boolean converged) {
    /** The result of a policy that always finishes and proves no bound. */
    public static PolicyResult of(Allocation allocation) {
        return new PolicyResult(allocation, OptionalDouble.empty(), true);
    }
}
