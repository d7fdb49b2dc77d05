package org.cohrelay.example;

import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Samples;
import org.cohrelay.sdr.Sdr;
import org.cohrelay.sdr.SdrKind;
import org.cohrelay.sdr.SdrSettings;
import org.cohrelay.station.StreamFault;

/** A kind of SDR that receives only its own noise, and discards its bursts. A real kind calls its vendor's library. */
public final class QuietRoom implements SdrKind {
    @Override
    public String name() {
        return "quiet-room";
    }

    @Override
    public Sdr open(SdrSettings settings) {
        return new Radio(settings);
    }

    private static final class Radio implements Sdr {
        private static final long NANOS_PER_SAMPLE = 1000;

        /** At a receive gain of 0 dB. */
        private static final double NOISE_DBFS = -100;

        private final SdrSettings settings;
        private final long startNanos = System.nanoTime();
        private final Random noise = new Random(1);
        private long burstEnd;

        Radio(SdrSettings settings) {
            this.settings = settings;
        }

        @Override
        public String description() {
            return "A radio in a quiet room";
        }

        @Override
        public Abilities abilities() {
            return new Abilities(settings.frequencyHz(), 0, 60, settings.fullScaleDbm() - 60, settings.fullScaleDbm());
        }

        @Override
        public double transmitCarrierHz() {
            return settings.frequencyHz();
        }

        @Override
        public long now() {
            return (System.nanoTime() - startNanos) / NANOS_PER_SAMPLE;
        }

        @Override
        public Samples receive(long from, int count, double gainDb) {
            double deviation = Decibels.toAmplitude(NOISE_DBFS + gainDb) / Math.sqrt(2);
            float[] iq = new float[2 * count];
            for (int i = 0; i < iq.length; i++) {
                iq[i] = (float) (deviation * noise.nextGaussian());
            }
            waitUntil(from + count);
            return Samples.wrap(iq);
        }

        @Override
        public void transmit(long at, Samples burst, double fullScaleDbm) throws StreamFault {
            if (at < now()) {
                throw new StreamFault(StreamFault.Kind.LATE, "a burst reached the radio late");
            }
            burstEnd = at + burst.length();
        }

        @Override
        public void flush() {
            waitUntil(burstEnd);
        }

        @Override
        public void checkPresent() {
            // It cannot be unplugged.
        }

        @Override
        public void close() {
            // It holds no resources.
        }

        private void waitUntil(long sample) {
            while (now() < sample) {
                LockSupport.parkNanos((sample - now()) * NANOS_PER_SAMPLE);
            }
        }
    }
}
