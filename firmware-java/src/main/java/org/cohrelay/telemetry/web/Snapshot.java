package org.cohrelay.telemetry.web;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.cohrelay.control.RoundResult;
import org.cohrelay.link.controller.PortHealth;
import org.cohrelay.telemetry.mqtt.MqttHealth;
import org.cohrelay.telemetry.report.RoundReport;

/**
 * The controller at one moment.
 *
 * @param run differs from one run to the next
 * @param age since the latest round ended, or since the start
 */
record Snapshot(
        String run,
        RunSetup setup,
        Health health,
        Duration age,
        Optional<RoundReport> latest,
        RunTotals totals,
        List<PortHealth> ports,
        Optional<MqttHealth> mqtt) {

    List<RoundResult.NodeLink> links() {
        return latest.map(report -> report.result().links()).orElse(List.of());
    }
}
