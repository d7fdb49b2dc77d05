package org.cohrelay.iq.sigmf;

import org.cohrelay.base.Complex;

/** The power, peak, mean and clipping of the samples that it has been given, with full scale 1. */
public final class SignalLevels {
    private final double clipLevel;
    private long samples;
    private long clipped;
    private long unusable;
    private double energy;
    private double peakPower;
    private double sumInPhase;
    private double sumQuadrature;

    SignalLevels(Datatype datatype) {
        clipLevel = datatype.clipLevel();
    }

    /** The mean of |x|². */
    public double power() {
        return energy / Math.max(1, samples);
    }

    /** The largest |x|². */
    public double peakPower() {
        return peakPower;
    }

    public Complex dcOffset() {
        return new Complex(sumInPhase, sumQuadrature).times(1.0 / Math.max(1, samples));
    }

    /** How many samples have I or Q at or beyond full scale. */
    public long clipped() {
        return clipped;
    }

    public double clippedFraction() {
        return (double) clipped / Math.max(1, samples);
    }

    /** How many samples were NaN or infinite. They are left out of every other figure. */
    public long unusable() {
        return unusable;
    }

    void add(double inPhase, double quadrature) {
        if (!SampleReader.isUsable(inPhase) || !SampleReader.isUsable(quadrature)) {
            unusable++;
            return;
        }
        double power = inPhase * inPhase + quadrature * quadrature;
        samples++;
        energy += power;
        peakPower = power > peakPower ? power : peakPower;
        sumInPhase += inPhase;
        sumQuadrature += quadrature;
        if (inPhase >= clipLevel || quadrature >= clipLevel || inPhase <= -1 || quadrature <= -1) {
            clipped++;
        }
    }

    void add(SignalLevels other) {
        samples += other.samples;
        clipped += other.clipped;
        unusable += other.unusable;
        energy += other.energy;
        peakPower = Math.max(peakPower, other.peakPower);
        sumInPhase += other.sumInPhase;
        sumQuadrature += other.sumQuadrature;
    }
}
