package org.cohrelay.hil;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.station.Station;
import org.cohrelay.station.Transceiver;

/** A radio that receives only noise, for tests of the serial line and not of the air. */
final class NoiseOnlyTransceiver implements Transceiver {
    final AtomicInteger receptions = new AtomicInteger();

    /** Runs at the start of each reception, and may wait or throw. */
    volatile Runnable onReceive = () -> {};

    private final SplittableRandom random = new SplittableRandom(1);

    Station node(String id, int session) {
        return Station.node(id, 10, session, this, round -> 21.5);
    }

    @Override
    public Abilities abilities() {
        return new Abilities(2.44e9, 0, 60, -40, 30);
    }

    @Override
    public long now() {
        return 0;
    }

    @Override
    public Samples receive(long from, int count, double gainDb) {
        receptions.incrementAndGet();
        onReceive.run();
        Samples noise = Samples.zeros(count);
        for (int n = 0; n < count; n++) {
            noise.set(n, new Complex(random.nextGaussian(), random.nextGaussian()).times(0.01));
        }
        return noise;
    }

    @Override
    public void transmit(long at, Samples burst, double fullScaleDbm) {
        throw new AssertionError("a node that has heard no beacon must stay silent");
    }

    @Override
    public void flush() {}
}
