package org.cohrelay.io.recording;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.telemetry.report.GroundTruth;

/**
 * One round of a recording.
 *
 * @param result as {@link ResultJson} writes it. A replay computes its own result, and only compares it with this
 */
record RecordedRound(
        long number,
        List<StationInfo> stations,
        List<RadioCall> calls,
        JsonNode result,
        Optional<GroundTruth> truth,
        boolean inhibited) {}
