package org.cohrelay.testdriver;

import static org.cohrelay.testdriver.VirtualRadio.END_BURST;
import static org.cohrelay.testdriver.VirtualRadio.HAS_TIME;
import static org.cohrelay.testdriver.VirtualRadio.NOT_SUPPORTED;
import static org.cohrelay.testdriver.VirtualRadio.TIMEOUT;
import static org.cohrelay.testdriver.VirtualRadio.TIME_ERROR;
import static org.cohrelay.testdriver.VirtualRadio.UNDERFLOW;

import java.util.ArrayDeque;
import java.util.Queue;
import org.cohrelay.dsp.Samples;
import org.cohrelay.station.StreamFault;

/** A virtual radio's writeStream and readStreamStatus. A burst goes onto the air once it has been ended. */
final class VirtualTxStream {
    /** A full-scale tone is at 20 dBm with 89 dB of gain. */
    static final double FULL_SCALE_OVER_GAIN_DB = -69;

    private final VirtualRadio radio;
    private final Queue<Integer> events = new ArrayDeque<>();
    private Samples burst = Samples.zeros(0);
    private long start;
    private long onAirUntil;
    int bursts;

    VirtualTxStream(VirtualRadio radio) {
        this.radio = radio;
    }

    int write(Samples offered, int flags, long timeNs) {
        boolean first = burst.length() == 0;
        if (first && radio.triggers(InjectedFault.WRITE_LATE)) {
            return TIME_ERROR;
        }
        if (!first && radio.triggers(InjectedFault.WRITE_TIMEOUT)) {
            return TIMEOUT;
        }
        if (!first && radio.triggers(InjectedFault.WRITE_THROWS)) {
            throw new IllegalStateException("transfer failed");
        }
        double at = radio.countAt(timeNs);
        start = first ? Math.round(at) : start;
        require("active".equals(radio.settings.get("tx.stream")), "a write to a stream that is not active");
        require((flags & HAS_TIME) != 0, "a write with no time");
        require(Math.abs(at - start - burst.length()) < 0.01, "a write off the sample grid, or out of sequence");
        require(offered.peak() < 1, "a sample at full scale");

        int taken = offered.meanPower() == 0 && (flags & END_BURST) != 0
                ? offered.length()
                : radio.transferSize(offered.length(), start + burst.length());
        int before = burst.length();
        burst = burst.slice(0, before + taken);
        System.arraycopy(offered.iq(), 0, burst.iq(), 2 * before, 2 * taken);
        if ((flags & END_BURST) != 0 && taken == offered.length()) {
            require(burst.energy(burst.length() - 3, 3) == 0, "a burst that does not end in zeros");
            radiate(burst);
            burst = Samples.zeros(0);
        }
        return taken;
    }

    int status() {
        if (burst.length() == 0 && radio.triggers(InjectedFault.STALL)) {
            radio.stallUntil(radio.now() + 9000);
        }
        if (!radio.profile.hasStatus) {
            return NOT_SUPPORTED;
        }
        // A burst's status is available only once the burst has ended.
        return events.isEmpty() || radio.now() < onAirUntil ? TIMEOUT : events.remove();
    }

    void checkIdle() {
        require(burst.length() == 0, "a burst that was never ended");
        require(radio.now() >= onAirUntil || radio.unplugged, "a change of gain before a burst was out");
    }

    private void radiate(Samples whole) {
        onAirUntil = start + whole.length();
        if (radio.profile.underflowsWhenIdle) {
            events.add(UNDERFLOW);
        }
        if (radio.triggers(InjectedFault.REPORTED_LATE)) {
            events.add(TIME_ERROR);
            return;
        }
        Samples sent = whole;
        if (radio.triggers(InjectedFault.UNDERFLOW)) {
            radio.stallUntil(start + whole.length() / 2);
            sent = whole.slice(0, whole.length() / 2);
            events.add(UNDERFLOW);
        }
        RadioProfile profile = radio.profile;
        double gainDb = radio.get("tx.gain");
        long at = start + profile.latencySamples;
        sent = profile.swapsSent ? VirtualRadio.swapped(sent) : sent;
        try {
            radio.transceiver.transmit(
                    at,
                    VirtualRadio.mixed(sent, at, profile.transmitRoundingHz + profile.hiddenTransmitHz, gainDb),
                    gainDb + FULL_SCALE_OVER_GAIN_DB);
            bursts++;
            events.add(0);
        } catch (StreamFault withinTurnaround) {
            events.add(TIME_ERROR);
        }
    }

    private void require(boolean holds, String misuse) {
        if (!holds) {
            radio.misuses.add(misuse);
        }
    }
}
