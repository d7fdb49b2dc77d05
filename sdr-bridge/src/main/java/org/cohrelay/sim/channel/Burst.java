package org.cohrelay.sim.channel;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/**
 * A transmission on the air, in √mW.
 *
 * @param start the true time of its first sample
 * @param clockError the sender's sample rate over the true rate, minus 1
 * @param sidebands the wanted signal, and then its image if the transmitter has one
 */
record Burst(String sender, double start, double clockError, List<Sideband> sidebands) {
    /**
     * Upconverts a sender's samples.
     *
     * @param image the gain of the mirrored signal that I/Q imbalance adds
     * @param carrierPhase the sender's phase in radians at each sample, without its oscillator's fixed error
     */
    static Burst of(
            String sender,
            double start,
            double clockError,
            Samples samples,
            Complex image,
            IntToDoubleFunction carrierPhase) {
        double radians = samples.lagOneCorrelation().phase();
        Sideband wanted = new Sideband(samples, radians, carrierPhase);
        if (image.isZero()) {
            return new Burst(sender, start, clockError, List.of(wanted));
        }
        Samples mirrored = samples.slice(0, samples.length()).conjugate().scale(image);
        return new Burst(sender, start, clockError, List.of(wanted, new Sideband(mirrored, -radians, carrierPhase)));
    }

    int length() {
        return sidebands.get(0).baseband().length();
    }

    /** The true time just after its last sample. */
    double end() {
        return start + length() / (1 + clockError);
    }

    double meanPowerMw() {
        return sidebands.stream()
                .mapToDouble(sideband -> sideband.baseband().meanPower())
                .sum();
    }
}
