package org.cohrelay.sim.channel;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.station.StreamFault;
import org.cohrelay.station.Transceiver;

/**
 * A radio on the simulated air. It hears whatever has been sent by the time {@link #receive} is called, so whoever
 * steps several of them must call it in order of the stretches' ends.
 */
public final class SimulatedTransceiver implements Transceiver {
    private static final Abilities ABILITIES = new Abilities(Air.CARRIER_HZ, 0, 76, -100, 70);

    /** The noise in the whole sampled band at the highest gain. */
    private static final double NOISE_DBFS = -35;

    /** The receive filter keeps an eighth of the band, and so unit noise for each symbol. */
    private static final double NOISE_POWER = Band.SAMPLES_PER_SYMBOL;

    private static final double DC_OFFSET_DBFS = -40;
    private static final int TURNAROUND = 5 * Band.SAMPLES_PER_MS;
    private static final float STEPS = 2048;

    /** A float this large has no fraction, so adding it rounds; unlike Math.rint, that compiles to vector code. */
    private static final float ROUNDER = 0x1.8p23f;

    /** Jitter is drawn at each stride and joined by lines, which keep two thirds of its variance. */
    private static final double JITTER_AT_STRIDES = Math.sqrt(1.5);

    private final String id;
    private final Air air;
    private final Impairments impairments;
    private final Oscillator oscillator;
    private final RandomGenerator random;
    private final long startCount;
    private final double startFraction;
    private final double transmitPhase;
    private final double receivePhase;
    private final Complex dcOffset;
    private long heardUntil = Long.MIN_VALUE;

    SimulatedTransceiver(String id, Air air, Impairments impairments, Oscillator oscillator, RandomGenerator random) {
        this.id = id;
        this.air = air;
        this.impairments = impairments;
        this.oscillator = oscillator;
        this.random = random;
        boolean real = impairments.realFrontEnds();
        startCount = real ? random.nextLong(1L << 40) : 0;
        startFraction = real ? random.nextDouble() : 0;
        transmitPhase = real ? random.nextDouble(2 * Math.PI) : 0;
        receivePhase = real ? random.nextDouble(2 * Math.PI) : 0;
        dcOffset = real
                ? Complex.polar(Decibels.toAmplitude(DC_OFFSET_DBFS), random.nextDouble(2 * Math.PI))
                : Complex.ZERO;
    }

    /** The true time at which the sample counter has this value. */
    public double timeOf(long count) {
        return (count - startCount + startFraction) / (1 + oscillator.error());
    }

    @Override
    public Abilities abilities() {
        return ABILITIES;
    }

    @Override
    public long now() {
        return startCount + (long) Math.ceil(air.time() * (1 + oscillator.error()) - startFraction - 1e-3);
    }

    @Override
    public Samples receive(long from, int count, double gainDb) throws StreamFault {
        if (from < heardUntil) {
            throw new StreamFault(StreamFault.Kind.GAP, "samples were asked for that have already gone by");
        }
        heardUntil = from + count;
        air.advanceTo(timeOf(heardUntil));
        Samples heard = air.hear(id, timeOf(from), count, oscillator.error(), wander(from, count, receivePhase));
        double gain = Decibels.toAmplitude(NOISE_DBFS + gainDb - ABILITIES.maxReceiveGainDb()) / Math.sqrt(NOISE_POWER);
        WhiteNoise.addTo(heard, (float) Math.sqrt(NOISE_POWER / 2), random.nextLong());
        float scale = (float) gain;
        float dcRe = (float) dcOffset.re();
        float dcIm = (float) dcOffset.im();
        float[] iq = heard.iq();
        for (int i = 0; i < iq.length; i += 2) {
            iq[i] = iq[i] * scale + dcRe;
            iq[i + 1] = iq[i + 1] * scale + dcIm;
        }
        return convert(heard);
    }

    @Override
    public void transmit(long at, Samples burst, double fullScaleDbm) throws StreamFault {
        if (at < now() + (impairments.realFrontEnds() ? TURNAROUND : 0)) {
            throw new StreamFault(StreamFault.Kind.LATE, "a burst was queued within the turnaround time");
        }
        Samples sent = convert(burst.slice(0, burst.length())).scale(Decibels.toAmplitude(fullScaleDbm));
        air.send(id, timeOf(at), oscillator.error(), sent, wander(at, burst.length(), transmitPhase));
    }

    @Override
    public void flush() {
        // A burst that the air has taken always goes out.
    }

    /** The oscillator's phase, apart from its fixed error, at each stride of a stretch of samples. */
    private IntToDoubleFunction wander(long from, int count, double chainPhase) {
        double jitter = Math.toRadians(impairments.jitterDeg()) * JITTER_AT_STRIDES;
        double[] phases = new double[count / Resampler.STRIDE + 2];
        for (int i = 0; i < phases.length; i++) {
            double walk = oscillator.walkAt(timeOf(from + (long) i * Resampler.STRIDE));
            phases[i] = chainPhase + walk + jitter * random.nextGaussian();
        }
        return n -> phases[n / Resampler.STRIDE];
    }

    /** A 12-bit converter, in place. */
    private Samples convert(Samples samples) {
        if (impairments.realFrontEnds()) {
            float[] iq = samples.iq();
            for (int i = 0; i < iq.length; i++) {
                iq[i] = (Math.max(-STEPS, Math.min(STEPS - 1, iq[i] * STEPS)) + ROUNDER - ROUNDER) * (1 / STEPS);
            }
        }
        return samples;
    }
}
