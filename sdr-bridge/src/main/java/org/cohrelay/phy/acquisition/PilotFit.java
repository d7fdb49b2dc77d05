package org.cohrelay.phy.acquisition;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Quantiles;
import org.cohrelay.dsp.Samples;

/**
 * The maximum-likelihood estimate of a pilot's time, frequency and gain. The initial guess must be within two samples,
 * and within a third of a cycle over the pilot's length. Safe for use by several threads.
 */
public final class PilotFit {
    private static final int MAX_SEGMENTS = 128;
    private static final int MIN_SEGMENT_LENGTH = 8;
    private static final int MAX_RESTARTS = 3;
    private static final int ITERATIONS = 4;
    private static final double LAG_STEP = 0.4;
    private static final double INTERFERENCE_THRESHOLD = 2.5;

    private final Samples pilot;
    private final boolean findsFrequency;
    private final boolean blanksBursts;
    private final int segmentLength;
    private final int maxLag;
    private final double[] pilotEnergy;

    /**
     * Prepares to measure one pilot.
     *
     * @param findsFrequency false holds the frequency at the one given to {@link #fit}
     * @param blanksBursts weighs down the parts of the pilot that interference hit
     */
    public PilotFit(Samples pilot, boolean findsFrequency, boolean blanksBursts) {
        this.pilot = pilot;
        this.findsFrequency = findsFrequency;
        this.blanksBursts = blanksBursts;
        segmentLength = Math.max(MIN_SEGMENT_LENGTH, (pilot.length() + MAX_SEGMENTS - 1) / MAX_SEGMENTS);
        // The wider the pilot's band, the more lags it takes to interpolate between them.
        double smoothness = pilot.lagOneCorrelation().re() / pilot.meanPower();
        maxLag = smoothness > 0.95 ? 1 : smoothness > 0.7 ? 3 : 8;
        pilotEnergy = new double[(pilot.length() + segmentLength - 1) / segmentLength];
        Arrays.setAll(pilotEnergy, segment -> pilot.energy(segment * segmentLength, lengthOf(segment)));
    }

    /** {@code clockOffset}: the sample clock offset: received samples for each sample of the pilot, minus 1. */
    public PilotMeasurement fit(Samples received, double start, double frequency, double clockOffset) {
        Refinement refinement = new Refinement(received, start, frequency, clockOffset);
        refinement.converge();
        for (int restart = 0; restart < MAX_RESTARTS && Math.abs(refinement.lag) > 0.75; restart++) {
            refinement =
                    new Refinement(received, refinement.start + refinement.lag, refinement.frequency(), clockOffset);
            refinement.converge();
        }
        return refinement.measurement();
    }

    private int lengthOf(int segment) {
        return Math.min(segmentLength, pilot.length() - segment * segmentLength);
    }

    /** The iterative fit around one whole-sample start. */
    private final class Refinement {
        private final int start;
        private final double coarseFrequency;
        private final double clockOffset;
        private final SegmentCorrelations sums;
        private final double[] weight = new double[pilotEnergy.length];
        private double lag;
        private double radiansPerSample;

        Refinement(Samples received, double start, double frequency, double clockOffset) {
            this.start = (int) Math.round(start);
            this.coarseFrequency = frequency;
            this.clockOffset = clockOffset;
            lag = start - this.start;
            sums = new SegmentCorrelations(received, pilot, this.start, frequency, segmentLength, maxLag);
            Arrays.fill(weight, 1);
            if (blanksBursts) {
                weighDownBursts();
            }
        }

        double frequency() {
            return coarseFrequency + radiansPerSample / (2 * Math.PI);
        }

        void converge() {
            for (int i = 0; i < ITERATIONS; i++) {
                double change = findsFrequency ? frequencyStep() : 0;
                radiansPerSample += change;
                double step = LAG_STEP
                        * ParabolicInterpolation.vertex(
                                magnitudeAt(lag - LAG_STEP), magnitudeAt(lag), magnitudeAt(lag + LAG_STEP));
                lag = Math.max(-1, Math.min(1, lag + step));
                if (Math.abs(step) < 0.05 && Math.abs(change) * pilot.length() < 0.1) {
                    break;
                }
            }
            if (findsFrequency) {
                radiansPerSample += frequencyStep();
            }
        }

        PilotMeasurement measurement() {
            Complex[] aligned = aligned(lag);
            int count = aligned.length;
            Complex gain = gain(aligned, 0, count);
            double referenceEnergy = 0;
            double receivedEnergy = 0;
            double scatter = 0;
            for (int s = 0; s < count; s++) {
                referenceEnergy += weight[s] * pilotEnergy[s];
                receivedEnergy += weight[s] * sums.receivedEnergy(s);
                scatter += aligned[s]
                        .minus(gain.times(pilotEnergy[s]))
                        .times(weight[s])
                        .power();
            }
            double explained = Math.min(1 - 1e-9, ratio(gain.power() * referenceEnergy, receivedEnergy));
            Complex early = gain(aligned, 0, count / 2);
            Complex late = gain(aligned, count / 2, count);
            double half = pilot.length() / 2.0;
            double carrierAtMiddle = 2 * Math.PI * coarseFrequency * (half + lag);
            return new PilotMeasurement(
                    start + half + lag,
                    frequency(),
                    gain.times(Complex.polar(1, carrierAtMiddle)),
                    Math.sqrt(explained),
                    explained / (1 - explained),
                    ratio(gain.power() * referenceEnergy * referenceEnergy * (count - 1) / count, scatter),
                    ratio(early.minus(late).power(), early.plus(late).power()));
        }

        private void weighDownBursts() {
            Complex[] aligned = aligned(lag);
            double[] residual = new double[aligned.length];
            Arrays.setAll(
                    residual,
                    s -> Math.max(0, sums.receivedEnergy(s) - ratio(aligned[s].power(), pilotEnergy[s])) / lengthOf(s));
            double noiseFloor = Quantiles.of(residual, 0.35);
            for (int s = 0; s < aligned.length; s++) {
                if (noiseFloor > 0 && residual[s] > INTERFERENCE_THRESHOLD * noiseFloor) {
                    weight[s] = noiseFloor / residual[s];
                }
            }
        }

        /** A Gauss-Newton step: the slope of the phase along the pilot. */
        private double frequencyStep() {
            Complex[] aligned = aligned(lag);
            Complex gain = gain(aligned, 0, aligned.length);
            double sumWeight = 0;
            double sumTime = 0;
            double sumTimeSquared = 0;
            double sumTimePhase = 0;
            for (int s = 0; s < aligned.length; s++) {
                double time = timeOf(s);
                sumWeight += weight[s] * pilotEnergy[s];
                sumTime += weight[s] * pilotEnergy[s] * time;
                sumTimeSquared += weight[s] * pilotEnergy[s] * time * time;
                sumTimePhase +=
                        weight[s] * time * aligned[s].times(gain.conjugate()).im();
            }
            double step = ratio(sumTimePhase, gain.power() * (sumTimeSquared - ratio(sumTime * sumTime, sumWeight)));
            double limit = Math.PI / pilot.length();
            return Math.max(-limit, Math.min(limit, step));
        }

        private double magnitudeAt(double trialLag) {
            return gain(aligned(trialLag), 0, weight.length).magnitude();
        }

        private Complex gain(Complex[] aligned, int from, int to) {
            double re = 0;
            double im = 0;
            double referenceEnergy = 0;
            for (int s = from; s < to; s++) {
                re += weight[s] * aligned[s].re();
                im += weight[s] * aligned[s].im();
                referenceEnergy += weight[s] * pilotEnergy[s];
            }
            return new Complex(ratio(re, referenceEnergy), ratio(im, referenceEnergy));
        }

        /** Each segment's correlation at the trial time and the present frequency. */
        private Complex[] aligned(double trialLag) {
            Complex[] aligned = new Complex[weight.length];
            Complex rotation = Complex.polar(1, -radiansPerSample * segmentLength);
            Complex carrier = Complex.polar(1, -radiansPerSample * timeOf(0));
            for (int s = 0; s < aligned.length; s++) {
                aligned[s] = sums.at(s, trialLag + clockOffset * timeOf(s)).times(carrier);
                carrier = carrier.times(rotation);
            }
            return aligned;
        }

        /** The middle of a segment, from the middle of the pilot. */
        private double timeOf(int segment) {
            return segment * (double) segmentLength + (segmentLength - 1 - pilot.length()) / 2.0;
        }
    }

    /** A division in which 0 / 0, as all-zero input gives, is 0. */
    private static double ratio(double numerator, double denominator) {
        return numerator == 0 ? 0 : numerator / Math.max(denominator, Double.MIN_NORMAL);
    }
}
