package org.cohrelay.control.estimation;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Pilots;

/**
 * Separates the pilots that one receiver heard at once. One FFT takes the sequence out and a second shows each sender
 * as a peak at its own shift. A sender that is early or late by part of a symbol leaks into its neighbours, so the
 * peaks are then fitted together, each to what the others leave over.
 */
public final class PilotEstimator {
    private static final int MOST_PASSES = 12;

    /** A peak must stand this far above the noise of its own estimate before its delay means anything. */
    private static final double LEAST_SIGNIFICANCE = 14;

    /** The mean square frequency of the band, in radians a sample: it turns an error of delay into one of gain. */
    static final double DELAY_SENSITIVITY = Math.pow(2 * Math.PI / Band.SAMPLES_PER_SYMBOL, 2) / 12;

    /** {@code mostDelay}: how early or late it may be, in samples. */
    public record Sender(int shift, double mostDelay) {}

    /** {@code delay}: in samples; empty when the pilot is too weak to show it. */
    public record Arrival(Complex amplitude, OptionalDouble delay) {}

    /**
     * What one block of pilots showed.
     *
     * @param arrivals in the order of the senders
     * @param residualPower for each symbol, from the shifts that no sender used: noise, interference and phase noise
     * @param cleanSymbols those that were fitted; bursts of interference are left out
     */
    public record Estimate(List<Arrival> arrivals, double residualPower, int cleanSymbols) {
        /** The variance of each amplitude, which is also its Cramér-Rao bound. */
        public double variance() {
            return residualPower / cleanSymbols;
        }
    }

    private final PilotResidual rest;
    private final List<PilotPeak> peaks;
    private final List<PilotPeak> strongestFirst;

    private PilotEstimator(Samples symbols, List<Sender> senders) {
        rest = new PilotResidual(symbols);
        Samples profile = rest.delayProfile(Pilots.LENGTH * Band.SAMPLES_PER_SYMBOL / PilotPeak.PROFILE_STEP);
        peaks = senders.stream()
                .map(sender -> new PilotPeak(sender, profile, rest))
                .toList();
        strongestFirst = peaks.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.height()))
                .toList();
    }

    public static Estimate estimate(Samples symbols, List<Sender> senders) {
        return new PilotEstimator(symbols, senders).fit();
    }

    private Estimate fit() {
        strongestFirst.forEach(peak -> peak.refit(false));
        converge();
        if (rest.findBursts(Math.max(Pilots.LENGTH / 3, 4 * peaks.size()))) {
            rest.blankBursts();
            converge();
        }
        return new Estimate(peaks.stream().map(PilotPeak::arrival).toList(), residualPower(), rest.cleanSymbols());
    }

    private void converge() {
        double residual = residualPower();
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            for (PilotPeak peak : strongestFirst) {
                peak.refit(peak.power() * rest.cleanSymbols() > LEAST_SIGNIFICANCE * residual);
            }
            rest.blankBursts();
            double before = residual;
            residual = residualPower();
            if (pass > 0 && residual > 0.98 * before) {
                return;
            }
        }
    }

    /** Each sender takes up three of the real degrees of freedom: two of gain and one of delay. */
    private double residualPower() {
        return rest.energy() / (rest.cleanSymbols() - 1.5 * peaks.size());
    }
}
