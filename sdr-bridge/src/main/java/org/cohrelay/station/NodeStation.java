package org.cohrelay.station;

import java.util.List;
import java.util.function.Function;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.Factors;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.LegReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Role;
import org.cohrelay.waveform.SlotLayout;
import org.jspecify.annotations.Nullable;

/** Sends a pilot, or its reading, to the relay and to the sink. */
final class NodeStation extends Station {
    private static final long NO_ROUND = -1;

    private final ReadingSource readings;
    private final LegFollower relayLeg;
    private final LegFollower sinkLeg;
    private volatile long readingRound = NO_ROUND;
    private double reading = Double.NaN;

    NodeStation(String id, double maxPowerMw, int session, Transceiver transceiver, ReadingSource readings) {
        super(id, Role.NODE, maxPowerMw, session, transceiver);
        this.readings = readings;
        relayLeg = new LegFollower(Leg.RELAY, transceiver, transmitter);
        sinkLeg = new LegFollower(Leg.SINK, transceiver, transmitter);
    }

    private record Intent(
            @Nullable Answer toRelay, @Nullable Answer toSink, boolean hasReading, List<Integer> overshoots) {}

    @Override
    public void forgetRound() {
        readingRound = NO_ROUND;
    }

    @Override
    Step start(Order order, long armedAt) {
        Intent intent = order instanceof Order.Sounding sounding
                ? new Intent(pilot(sounding, Leg.RELAY), pilot(sounding, Leg.SINK), false, List.of())
                : intent((Order.Aggregation) order);
        // A node that is left out listens to both beacons, so that the controller learns when it can come back.
        boolean surveys = order instanceof Order.Sounding sounding
                ? sounding.pilots().containsKey(info().id())
                : intent.toRelay() == null && intent.toSink() == null;
        double limitMw = info().maxPowerMw();
        Function<LegReport, Step> secondLeg = first -> surveys || intent.toSink() != null
                ? sinkLeg.follow(
                        order, armedAt, intent.toSink(), limitMw, second -> done(intent, first, second.report()))
                : done(intent, first, LegReport.SKIPPED);
        return order.frame().withRelay() && (surveys || intent.toRelay() != null)
                ? relayLeg.follow(order, armedAt, intent.toRelay(), limitMw, first -> secondLeg.apply(first.report()))
                : secondLeg.apply(LegReport.SKIPPED);
    }

    private Intent intent(Order.Aggregation order) {
        if (order.round() != readingRound) {
            readingRound = order.round();
            double value = readings.read(order.round());
            reading = Double.isFinite(value) ? value : Double.NaN;
        }
        boolean hasReading = !Double.isNaN(reading);
        List<Integer> overshoots = hasReading ? order.encoding().overshoots(reading) : List.of();
        Factors factors = factorsFor(order).orElse(null);
        if (factors == null) {
            return new Intent(null, null, hasReading, overshoots);
        }
        Samples symbols = SlotLayout.of(order)
                .symbols(factors.probeKey(), order.encoding().components(reading));
        return new Intent(
                Answer.of(symbols, factors.toRelay()), Answer.of(symbols, factors.toSink()), hasReading, overshoots);
    }

    private Step done(Intent intent, LegReport first, LegReport second) {
        boolean flushed = transmitter.flush();
        return new Step.Done(new Report.Node(
                Transmitter.confirmed(first, flushed),
                Transmitter.confirmed(second, flushed),
                intent.hasReading(),
                intent.overshoots()));
    }
}
