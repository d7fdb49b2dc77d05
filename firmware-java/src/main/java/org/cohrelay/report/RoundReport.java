package org.cohrelay.report;

import java.util.Optional;
import org.cohrelay.control.RoundResult;
import org.cohrelay.simulation.Truth;

/**
 * A round, as it is printed and published.
 *
 * @param truth present only in simulation
 */
public record RoundReport(RoundResult result, Optional<Truth> truth) {}
