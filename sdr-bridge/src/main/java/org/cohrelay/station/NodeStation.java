package org.cohrelay.station;

import java.util.List;
import java.util.function.Function;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.SlotLayout;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationReport;
import org.jspecify.annotations.Nullable;

/** Sends a pilot, or its reading, to the relay and to the sink. */
final class NodeStation extends Station {
    private static final long NO_ROUND = -1;

    private final ReadingSource readings;
    private final HopSender relayHop;
    private final HopSender sinkHop;
    private volatile long readingRound = NO_ROUND;
    private double reading = Double.NaN;

    NodeStation(String id, double maxPowerMw, int session, Transceiver transceiver, ReadingSource readings) {
        super(id, Role.NODE, maxPowerMw, session, transceiver);
        this.readings = readings;
        relayHop = new HopSender(Hop.RELAY, transceiver, transmitter);
        sinkHop = new HopSender(Hop.SINK, transceiver, transmitter);
    }

    private record Intent(
            @Nullable PendingBurst toRelay,
            @Nullable PendingBurst toSink,
            boolean hasReading,
            List<Integer> overshoots) {}

    @Override
    public void forgetRound() {
        readingRound = NO_ROUND;
    }

    @Override
    ExchangeStep start(Order order, long armedAt) {
        Intent intent = order instanceof Order.Sounding sounding
                ? new Intent(pilot(sounding, Hop.RELAY), pilot(sounding, Hop.SINK), false, List.of())
                : intent((Order.Aggregation) order);
        // A node that is left out listens to both beacons, so that the controller learns when it can come back.
        boolean surveys = order instanceof Order.Sounding sounding
                ? sounding.pilots().containsKey(info().id())
                : intent.toRelay() == null && intent.toSink() == null;
        double limitMw = info().maxPowerMw();
        Function<HopReport, ExchangeStep> secondHop = first -> surveys || intent.toSink() != null
                ? sinkHop.follow(
                        order, armedAt, intent.toSink(), limitMw, second -> done(intent, first, second.report()))
                : done(intent, first, HopReport.SKIPPED);
        return order.frame().withRelay() && (surveys || intent.toRelay() != null)
                ? relayHop.follow(order, armedAt, intent.toRelay(), limitMw, first -> secondHop.apply(first.report()))
                : secondHop.apply(HopReport.SKIPPED);
    }

    private Intent intent(Order.Aggregation order) {
        if (order.round() != readingRound) {
            readingRound = order.round();
            double value = readings.read(order.round());
            reading = Double.isFinite(value) ? value : Double.NaN;
        }
        boolean hasReading = !Double.isNaN(reading);
        List<Integer> overshoots = hasReading ? order.encoding().overshoots(reading) : List.of();
        ScalingFactors factors = factorsFor(order).orElse(null);
        if (factors == null) {
            return new Intent(null, null, hasReading, overshoots);
        }
        Samples symbols = SlotLayout.of(order)
                .symbols(factors.probeKey(), order.encoding().components(reading));
        return new Intent(
                PendingBurst.of(symbols, factors.toRelay()),
                PendingBurst.of(symbols, factors.toSink()),
                hasReading,
                overshoots);
    }

    private ExchangeStep done(Intent intent, HopReport first, HopReport second) {
        boolean flushed = transmitter.flush();
        return new ExchangeStep.Done(new StationReport.Node(
                Transmitter.confirmed(first, flushed),
                Transmitter.confirmed(second, flushed),
                intent.hasReading(),
                intent.overshoots()));
    }
}
