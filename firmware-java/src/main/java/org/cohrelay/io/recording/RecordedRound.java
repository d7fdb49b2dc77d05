package org.cohrelay.io.recording;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.telemetry.report.GroundTruth;

/**
 * One round of a recording.
 *
 * @param result as {@link ResultJson} writes it. It is only ever compared, never shown as a replay's own
 */
record RecordedRound(
        long number,
        List<StationInfo> stations,
        List<RadioCall> calls,
        JsonNode result,
        Optional<GroundTruth> truth,
        boolean inhibited) {}
