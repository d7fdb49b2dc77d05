package org.cohrelay.phy.acquisition;

import java.util.Arrays;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Quantiles;
import org.cohrelay.dsp.Samples;

/**
 * Maximum-likelihood time, frequency and gain of a pilot, from a start within two samples and a third of a cycle over
 * the pilot's length. Safe for use by several threads.
 */
public final class PilotFit {
    private static final int MOST_SEGMENTS = 128;
    private static final int SHORTEST_SEGMENT = 8;
    private static final int MOST_RESTARTS = 3;
    private static final int ITERATIONS = 4;
    private static final double LAG_PROBE = 0.4;
    private static final double BURST_OVER_QUIET = 2.5;

    private final Samples pilot;
    private final boolean findsFrequency;
    private final boolean blanksBursts;
    private final int segmentLength;
    private final int reach;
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
        segmentLength = Math.max(SHORTEST_SEGMENT, (pilot.length() + MOST_SEGMENTS - 1) / MOST_SEGMENTS);
        // The wider the pilot's band, the more lags it takes to interpolate between them.
        double smoothness = pilot.lagOneCorrelation().re() / pilot.meanPower();
        reach = smoothness > 0.95 ? 1 : smoothness > 0.7 ? 3 : 8;
        pilotEnergy = new double[(pilot.length() + segmentLength - 1) / segmentLength];
        Arrays.setAll(pilotEnergy, segment -> pilot.energy(segment * segmentLength, lengthOf(segment)));
    }

    /** {@code stretch}: received samples for each sample of the pilot, less 1: the offset between the two clocks. */
    public PilotMeasurement fit(Samples received, double start, double frequency, double stretch) {
        Trial trial = new Trial(received, start, frequency, stretch);
        trial.converge();
        for (int restart = 0; restart < MOST_RESTARTS && Math.abs(trial.lag) > 0.75; restart++) {
            trial = new Trial(received, trial.start + trial.lag, trial.frequency(), stretch);
            trial.converge();
        }
        return trial.detection();
    }

    private int lengthOf(int segment) {
        return Math.min(segmentLength, pilot.length() - segment * segmentLength);
    }

    /** The fit about one whole-sample start. */
    private final class Trial {
        private final int start;
        private final double coarseFrequency;
        private final double stretch;
        private final SegmentCorrelations sums;
        private final double[] weight = new double[pilotEnergy.length];
        private double lag;
        private double radiansPerSample;

        Trial(Samples received, double start, double frequency, double stretch) {
            this.start = (int) Math.round(start);
            this.coarseFrequency = frequency;
            this.stretch = stretch;
            lag = start - this.start;
            sums = new SegmentCorrelations(received, pilot, this.start, frequency, segmentLength, reach);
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
                double step = LAG_PROBE
                        * ParabolicInterpolation.vertex(size(lag - LAG_PROBE), size(lag), size(lag + LAG_PROBE));
                lag = Math.max(-1, Math.min(1, lag + step));
                if (Math.abs(step) < 0.05 && Math.abs(change) * pilot.length() < 0.1) {
                    break;
                }
            }
            if (findsFrequency) {
                radiansPerSample += frequencyStep();
            }
        }

        PilotMeasurement detection() {
            Complex[] aligned = aligned(lag);
            int count = aligned.length;
            Complex gain = gain(aligned, 0, count);
            double known = 0;
            double heard = 0;
            double scatter = 0;
            for (int s = 0; s < count; s++) {
                known += weight[s] * pilotEnergy[s];
                heard += weight[s] * sums.receivedEnergy(s);
                scatter += aligned[s]
                        .minus(gain.times(pilotEnergy[s]))
                        .times(weight[s])
                        .power();
            }
            double explained = Math.min(1 - 1e-9, ratio(gain.power() * known, heard));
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
                    ratio(gain.power() * known * known * (count - 1) / count, scatter),
                    ratio(early.minus(late).power(), early.plus(late).power()));
        }

        private void weighDownBursts() {
            Complex[] aligned = aligned(lag);
            double[] unexplained = new double[aligned.length];
            Arrays.setAll(
                    unexplained,
                    s -> Math.max(0, sums.receivedEnergy(s) - ratio(aligned[s].power(), pilotEnergy[s])) / lengthOf(s));
            double quiet = Quantiles.of(unexplained, 0.35);
            for (int s = 0; s < aligned.length; s++) {
                if (quiet > 0 && unexplained[s] > BURST_OVER_QUIET * quiet) {
                    weight[s] = quiet / unexplained[s];
                }
            }
        }

        /** A Gauss-Newton step: the slope of the phase along the pilot. */
        private double frequencyStep() {
            Complex[] aligned = aligned(lag);
            Complex gain = gain(aligned, 0, aligned.length);
            double mass = 0;
            double moment = 0;
            double inertia = 0;
            double torque = 0;
            for (int s = 0; s < aligned.length; s++) {
                double time = timeOf(s);
                mass += weight[s] * pilotEnergy[s];
                moment += weight[s] * pilotEnergy[s] * time;
                inertia += weight[s] * pilotEnergy[s] * time * time;
                torque += weight[s] * time * aligned[s].times(gain.conjugate()).im();
            }
            double step = ratio(torque, gain.power() * (inertia - ratio(moment * moment, mass)));
            double limit = Math.PI / pilot.length();
            return Math.max(-limit, Math.min(limit, step));
        }

        private double size(double trialLag) {
            return gain(aligned(trialLag), 0, weight.length).magnitude();
        }

        private Complex gain(Complex[] aligned, int from, int to) {
            double re = 0;
            double im = 0;
            double known = 0;
            for (int s = from; s < to; s++) {
                re += weight[s] * aligned[s].re();
                im += weight[s] * aligned[s].im();
                known += weight[s] * pilotEnergy[s];
            }
            return new Complex(ratio(re, known), ratio(im, known));
        }

        /** Each segment's correlation at the trial time and the present frequency. */
        private Complex[] aligned(double trialLag) {
            Complex[] aligned = new Complex[weight.length];
            Complex turn = Complex.polar(1, -radiansPerSample * segmentLength);
            Complex carrier = Complex.polar(1, -radiansPerSample * timeOf(0));
            for (int s = 0; s < aligned.length; s++) {
                aligned[s] = sums.at(s, trialLag + stretch * timeOf(s)).times(carrier);
                carrier = carrier.times(turn);
            }
            return aligned;
        }

        /** The middle of a segment, from the middle of the pilot. */
        private double timeOf(int segment) {
            return segment * (double) segmentLength + (segmentLength - 1 - pilot.length()) / 2.0;
        }
    }

    /** Silence gives 0 over 0, which here means that there is nothing. */
    private static double ratio(double above, double below) {
        return above == 0 ? 0 : above / Math.max(below, Double.MIN_NORMAL);
    }
}
