package org.cohrelay.telemetry.web;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Gathers the samples of one scrape, and has the Prometheus client write them. Labels are given as name, value. */
final class Exposition {
    private static final String PREFIX = "cohrelay_";

    private final Map<String, GaugeSnapshot.Builder> gauges = new HashMap<>();
    private final Map<String, CounterSnapshot.Builder> counters = new HashMap<>();

    /** A value that is not finite is left out. */
    void gauge(String name, String help, double value, String... labels) {
        if (Double.isFinite(value)) {
            gauges.computeIfAbsent(
                            name,
                            unused ->
                                    GaugeSnapshot.builder().name(PREFIX + name).help(help))
                    .dataPoint(GaugeDataPointSnapshot.builder()
                            .labels(Labels.of(labels))
                            .value(value)
                            .build());
        }
    }

    void flag(String name, String help, boolean holds, String... labels) {
        gauge(name, help, holds ? 1 : 0, labels);
    }

    /** The client adds {@code _total} to the name. */
    void counter(String name, String help, long count, String... labels) {
        counters.computeIfAbsent(
                        name,
                        unused -> CounterSnapshot.builder().name(PREFIX + name).help(help))
                .dataPoint(CounterDataPointSnapshot.builder()
                        .labels(Labels.of(labels))
                        .value((double) count)
                        .build());
    }

    HttpReply reply() throws IOException {
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        gauges.values().forEach(gauge -> all.metricSnapshot(gauge.build()));
        counters.values().forEach(counter -> all.metricSnapshot(counter.build()));
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(text, all.build());
        return new HttpReply(200, PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
    }
}
