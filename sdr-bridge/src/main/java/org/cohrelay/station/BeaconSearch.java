package org.cohrelay.station;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.Correlation;
import org.cohrelay.phy.acquisition.PilotMeasurement;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.radio.SyncMode;

/**
 * Looks for one beacon on a tape. It finds the first sweep while the second is still on the air, so the station stops
 * listening as the beacon ends and has the whole turnaround to answer in.
 */
final class BeaconSearch {
    /** A sweep that is off by half this, in cycles a sample, still correlates to within 1.5 dB. */
    private static final double OFFSET_SPACING = 0.03;

    /** Noise passes this about once in a hundred windows, which costs only a fit. */
    private static final double LEAST_PROMINENCE = 12;

    /** Noise passes these in fewer than one search in 10,000; a beacon at -12 dB a symbol scores about four times as much. */
    private static final double LEAST_SIGNIFICANCE = 30;

    private static final double LEAST_SIGNIFICANCE_AT_KNOWN_FREQUENCY = 20;
    private static final double MOST_IMBALANCE = 0.25;

    private static final int TRACKING_MARGIN = 64;

    private final Beacon beacon;
    private final BeaconTemplates templates;
    private final RxBuffer tape;
    private final int span;
    private final double carrier;
    private final boolean mirrored;

    /**
     * @param span the beacon starts within this many samples of the tape's start
     * @param carrier the tuned frequency, in cycles a sample
     */
    BeaconSearch(Beacon beacon, RxBuffer tape, int span, double carrier) {
        this(beacon, tape, span, carrier, false);
    }

    private BeaconSearch(Beacon beacon, RxBuffer tape, int span, double carrier, boolean mirrored) {
        this.beacon = beacon;
        this.templates = BeaconTemplates.of(beacon);
        this.tape = tape;
        this.span = span;
        this.carrier = carrier;
        this.mirrored = mirrored;
    }

    /** How far an unknown offset can move the first sweep's peak from the beacon's start. */
    static int margin(Beacon beacon, boolean tracking) {
        return tracking || beacon.sync() == SyncMode.SHARED_REFERENCE
                ? TRACKING_MARGIN
                : (int) Math.abs(OFFSET_SPACING / 2 / beacon.sweepRate());
    }

    /** {@code tracking}: the last beacon was found at {@code frequency}, so no other needs trying. */
    ExchangeStep find(double frequency, boolean tracking, Function<Optional<BeaconLock>, ExchangeStep> then) {
        List<Double> frequencies = new ArrayList<>();
        if (beacon.sync() == SyncMode.SHARED_REFERENCE) {
            frequencies.add(Band.CENTRE);
        } else if (tracking) {
            frequencies.add(frequency);
        } else {
            double lowest = Band.CENTRE - Band.WIDEST_OFFSET - OFFSET_SPACING / 2;
            double highest = Band.CENTRE + Band.WIDEST_OFFSET + OFFSET_SPACING / 2;
            for (int i = (int) Math.ceil((lowest - frequency) / OFFSET_SPACING);
                    frequency + i * OFFSET_SPACING < highest;
                    i++) {
                frequencies.add(frequency + i * OFFSET_SPACING);
            }
        }
        return scan(0, frequencies, then);
    }

    /** Searches the same tape for what the beacon would be with I and Q swapped. */
    ExchangeStep findMirrorImage(Function<Boolean, ExchangeStep> then) {
        return new BeaconSearch(beacon, tape, span, carrier, true)
                .find(Band.CENTRE, false, found -> then.apply(found.isPresent()));
    }

    private ExchangeStep scan(int from, List<Double> frequencies, Function<Optional<BeaconLock>, ExchangeStep> then) {
        if (from >= span) {
            return then.apply(Optional.empty());
        }
        // Lags past the stride are searched too, so that a side lobe of a peak just beyond it is not taken for the
        // peak.
        int lags = beacon.length() - templates.opening().sweepLength();
        int stride = lags - beacon.length() / 16;
        int window = stride + templates.opening().sweepLength();
        return tape.until(from + window, () -> {
            Samples heard = heard();
            Correlation.Peak peak = frequencies.stream()
                    .map(frequency -> templates.opening().find(heard, from, window, frequency))
                    .max(Comparator.comparingDouble(Correlation.Peak::power))
                    .orElseThrow();
            Supplier<ExchangeStep> next = () -> scan(from + stride, frequencies, then);
            if (peak.prominence() < LEAST_PROMINENCE || (peak.lag() >= stride && from + stride < span)) {
                return next.get();
            }
            Function<Optional<BeaconLock>, ExchangeStep> judged =
                    lock -> lock.isPresent() ? then.apply(lock) : next.get();
            return beacon.sync() == SyncMode.SHARED_REFERENCE
                    ? fit(from + peak.lag(), Band.CENTRE, judged)
                    : pairWithSecondSweep(from + peak.lag(), peak.frequency(), judged);
        });
    }

    private ExchangeStep pairWithSecondSweep(
            double firstPeak, double frequency, Function<Optional<BeaconLock>, ExchangeStep> then) {
        int half = beacon.length() / 2;
        int from = (int) firstPeak + half / 2;
        return tape.until((int) firstPeak + beacon.length(), () -> {
            double secondPeak = from
                    + templates
                            .closing()
                            .find(heard(), from, beacon.length(), frequency)
                            .lag();
            double shift = (secondPeak - half - firstPeak) / 2;
            return fit(firstPeak + shift, frequency + shift * beacon.sweepRate(), then);
        });
    }

    private ExchangeStep fit(double start, double frequency, Function<Optional<BeaconLock>, ExchangeStep> then) {
        // The beacon's last samples are its ramp, and not worth another wait.
        return tape.until((int) start + beacon.length() - 16, () -> {
            // One oscillator drives the carrier and the sample clock, so the offset of one gives that of the other.
            double stretch = -(frequency - Band.CENTRE) / carrier;
            PilotMeasurement detection = templates.fit().fit(heard(), start, frequency, stretch);
            double least = beacon.sync() == SyncMode.SHARED_REFERENCE
                    ? LEAST_SIGNIFICANCE_AT_KNOWN_FREQUENCY
                    : LEAST_SIGNIFICANCE;
            boolean found = detection.significance() >= least && detection.imbalance() <= MOST_IMBALANCE;
            return then.apply(
                    found ? Optional.of(new BeaconLock(beacon, tape.origin(), detection, stretch)) : Optional.empty());
        });
    }

    private Samples heard() {
        Samples heard = tape.heard();
        return mirrored ? heard.slice(0, heard.length()).conjugate() : heard;
    }
}
