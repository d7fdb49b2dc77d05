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
 * A radio on the simulated air. {@link #receive} returns only what has been sent before the call, so a caller that runs
 * several of them must order their calls by the time at which each block of samples ends.
 */
public final class SimulatedTransceiver implements Transceiver {
    private static final Abilities ABILITIES = new Abilities(Air.CARRIER_HZ, 0, 76, -100, 70);

    /** The noise in the whole sampled band, at maximum gain. */
    private static final double NOISE_DBFS = -35;

    /** The receive filter passes an eighth of the band, which leaves noise of unit power in each symbol. */
    private static final double NOISE_POWER = Band.SAMPLES_PER_SYMBOL;

    private static final double DC_OFFSET_DBFS = -40;
    private static final double DEFAULT_POWER_LIMIT_MW = 10;

    /** A 12-bit converter's steps from zero to full scale. */
    private static final float STEPS = 2048;

    /** A float this large has no fraction, so adding it rounds; unlike Math.rint, that compiles to vector code. */
    private static final float ROUNDER = 0x1.8p23f;

    private final String id;
    private final Air air;
    private final Impairments.FrontEnds settings;
    private final Oscillator oscillator;
    private final RandomGenerator random;
    private final long startCount;
    private final double startFraction;
    private final Chain transmitChain;
    private final Chain receiveChain;
    private final Complex dcOffset;
    private double powerLimitMw = DEFAULT_POWER_LIMIT_MW;
    private long receivedUntil = Long.MIN_VALUE;

    /**
     * What differs between the transmit and the receive chain.
     *
     * @param phase fixed, in radians
     * @param offsetHz of its carrier from the oscillator's
     * @param image the gain of the mirrored signal that its I/Q imbalance adds
     */
    private record Chain(double phase, double offsetHz, Complex image, PhaseJitter jitter) {}

    SimulatedTransceiver(String id, Air air, Impairments.FrontEnds settings, Oscillator oscillator, long seed) {
        this.id = id;
        this.air = air;
        this.settings = settings;
        this.oscillator = oscillator;
        random = RandomStreams.of(seed);
        boolean realistic = settings.realistic();
        startCount = realistic ? random.nextLong(1L << 40) : 0;
        startFraction = realistic ? random.nextDouble() : 0;
        transmitChain = drawChain(settings.offsetHz(), RandomStreams.of(seed, "transmit"));
        receiveChain = drawChain(0, RandomStreams.of(seed, "receive"));
        dcOffset = realistic
                ? Complex.polar(Decibels.toAmplitude(DC_OFFSET_DBFS), random.nextDouble(2 * Math.PI))
                : Complex.ZERO;
    }

    private Chain drawChain(double maxOffsetHz, RandomGenerator ofChain) {
        return new Chain(
                settings.realistic() ? random.nextDouble(2 * Math.PI) : 0,
                maxOffsetHz * ofChain.nextDouble(-1, 1),
                Complex.polar(Decibels.toAmplitude(settings.distortion().imageDbc()), ofChain.nextDouble(2 * Math.PI)),
                new PhaseJitter(settings.jitter(), settings.jitter().closeIn() ? ofChain : random));
    }

    /** Sets the station's power limit, 10 mW at first. It sizes the amplifier, and is not enforced here. */
    public void setPowerLimitMw(double limitMw) {
        powerLimitMw = limitMw;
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
        if (from < receivedUntil) {
            throw new StreamFault(StreamFault.Kind.GAP, "the requested samples have already been read or dropped");
        }
        receivedUntil = from + count;
        air.advanceTo(timeOf(receivedUntil));
        // The receiver's carrier phase is subtracted from the signal's, so the shift from its gain changes sign.
        IntToDoubleFunction phase = carrierPhase(receiveChain, from, count, -phaseShift(gainDb));
        Samples received = air.receive(id, timeOf(from), count, oscillator.error(), phase);
        WhiteNoise.addTo(received, (float) Math.sqrt(NOISE_POWER / 2), random.nextLong());
        double gain = Decibels.toAmplitude(NOISE_DBFS + gainDb - ABILITIES.maxReceiveGainDb()) / Math.sqrt(NOISE_POWER);
        amplifyReceived(received, gain);
        return quantise(received);
    }

    @Override
    public void transmit(long at, Samples burst, double fullScaleDbm) throws StreamFault {
        if (at < now() + Math.round(settings.latencyMs() * Band.SAMPLES_PER_MS)) {
            throw new StreamFault(StreamFault.Kind.LATE, "a burst was queued within the turnaround time");
        }
        Samples sent = quantise(burst.slice(0, burst.length())).scale(Decibels.toAmplitude(fullScaleDbm));
        compress(sent);
        IntToDoubleFunction phase = carrierPhase(transmitChain, at, burst.length(), phaseShift(fullScaleDbm));
        air.send(Burst.of(id, timeOf(at), oscillator.error(), sent, transmitChain.image(), phase));
    }

    @Override
    public void flush() {
        // A burst that transmit accepted is always sent.
    }

    /** In radians. */
    private double phaseShift(double gainDb) {
        return Math.toRadians(settings.distortion().phaseDegPerDb() * gainDb);
    }

    /** A chain's carrier phase at each stride of a block of samples, without the oscillator's fixed error. */
    private IntToDoubleFunction carrierPhase(Chain chain, long from, int count, double shift) {
        double[] phases = chain.jitter().draw(from, count);
        double offsetRadians = 2 * Math.PI * chain.offsetHz() / Band.SAMPLE_RATE_HZ;
        for (int i = 0; i < phases.length; i++) {
            double time = timeOf(from + (long) i * Resampler.STRIDE);
            phases[i] += chain.phase() + shift + offsetRadians * time + oscillator.phaseAt(time);
        }
        return n -> phases[n / Resampler.STRIDE];
    }

    /** Applies the receiver's gain, image and DC offset, in place. */
    private void amplifyReceived(Samples samples, double gain) {
        Complex image = receiveChain.image();
        float gainI = (float) (gain * (1 + image.re()));
        float gainQ = (float) (gain * (1 - image.re()));
        float crosstalk = (float) (gain * image.im());
        float dcRe = (float) dcOffset.re();
        float dcIm = (float) dcOffset.im();
        float[] iq = samples.iq();
        for (int i = 0; i < iq.length; i += 2) {
            float inPhase = iq[i];
            float quadrature = iq[i + 1];
            iq[i] = inPhase * gainI + quadrature * crosstalk + dcRe;
            iq[i + 1] = quadrature * gainQ + inPhase * crosstalk + dcIm;
        }
    }

    /** Applies the power amplifier, in place: Rapp's model with smoothness p = 2. */
    private void compress(Samples samples) {
        double saturationMw =
                powerLimitMw * Decibels.toPower(settings.distortion().saturationDb());
        if (Double.isFinite(saturationMw)) {
            float[] iq = samples.iq();
            for (int i = 0; i < iq.length; i += 2) {
                double drive = (iq[i] * iq[i] + iq[i + 1] * iq[i + 1]) / saturationMw;
                float gain = (float) (1 / Math.sqrt(Math.sqrt(1 + drive * drive)));
                iq[i] *= gain;
                iq[i + 1] *= gain;
            }
        }
    }

    /** Rounds to 12 bits and clips at full scale, in place. */
    private Samples quantise(Samples samples) {
        if (settings.realistic()) {
            float[] iq = samples.iq();
            for (int i = 0; i < iq.length; i++) {
                iq[i] = (Math.max(-STEPS, Math.min(STEPS - 1, iq[i] * STEPS)) + ROUNDER - ROUNDER) * (1 / STEPS);
            }
        }
        return samples;
    }
}
