package org.cohrelay.web;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.cohrelay.control.RoundResult;
import org.cohrelay.mqtt.MqttHealth;
import org.cohrelay.report.RoundReport;
import org.cohrelay.serial.PortHealth;

/**
 * The controller at one moment.
 *
 * @param run differs from one run to the next
 * @param age since the latest round ended, or since the start
 */
record Snapshot(
        String run,
        Setup setup,
        Health health,
        Duration age,
        Optional<RoundReport> latest,
        Totals totals,
        List<PortHealth> ports,
        Optional<MqttHealth> mqtt) {

    List<RoundResult.NodeLink> links() {
        return latest.map(report -> report.result().links()).orElse(List.of());
    }
}
