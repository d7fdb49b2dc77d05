package org.cohrelay.recording;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.simulation.Truth;

/**
 * One round of a recording.
 *
 * @param result as {@link ResultJson} writes it. It is only ever compared, never shown as a replay's own
 */
record Round(
        long number,
        List<StationInfo> stations,
        List<Call> calls,
        JsonNode result,
        Optional<Truth> truth,
        boolean inhibited) {}
