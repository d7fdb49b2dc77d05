package org.cohrelay.testdriver;

import static org.cohrelay.testdriver.VirtualRadio.CORRUPTION;
import static org.cohrelay.testdriver.VirtualRadio.END_ABRUPT;
import static org.cohrelay.testdriver.VirtualRadio.HAS_TIME;
import static org.cohrelay.testdriver.VirtualRadio.OVERFLOW;
import static org.cohrelay.testdriver.VirtualRadio.STREAM_ERROR;
import static org.cohrelay.testdriver.VirtualRadio.TIMEOUT;

import org.cohrelay.dsp.Samples;
import org.cohrelay.station.StreamFault;

/** A virtual radio's readStream. Between exchanges it returns zeros, which saves simulating them. */
final class VirtualRxStream {
    /** About what UHD holds for a B200. */
    static final int QUEUE = 32_000;

    private static final int LOST = 300;

    private final VirtualRadio radio;
    private long next;
    int overflows;

    /** Keeps a read with no time-out waiting, as a bladeRF does until its next buffer comes. */
    boolean holdsPolls;

    boolean pollHeld;

    record Read(int result, int flags, long timeNs, Samples samples) {
        static Read error(int code) {
            return new Read(code, 0, 0, Samples.zeros(0));
        }
    }

    VirtualRxStream(VirtualRadio radio) {
        this.radio = radio;
    }

    void start() {
        next = radio.transceiver.now();
    }

    /** The samples that are complete and unread. */
    long backlog() {
        return radio.transceiver.now() - 1 - next;
    }

    Read read(int requested, long timeoutUs) throws InterruptedException, StreamFault {
        if (radio.unplugged) {
            return Read.error(STREAM_ERROR);
        }
        if (backlog() > QUEUE) {
            next += backlog();
            overflows++;
            return Read.error(OVERFLOW);
        }
        if (timeoutUs == 0) {
            while (holdsPolls) {
                pollHeld = true;
                radio.lockstep.wait(10);
            }
            return backlog() > 0 ? deliver(transferSize((int) Math.min(requested, backlog())), 0) : Read.error(TIMEOUT);
        }
        if (radio.triggersAt(next, InjectedFault.READ_THROWS)) {
            throw new IllegalStateException("transfer failed");
        }
        if (radio.triggersAt(next, InjectedFault.READ_TIMEOUT)) {
            return lose(timeoutUs, TIMEOUT);
        }
        if (radio.triggersAt(next, InjectedFault.OVERFLOW)) {
            return lose(LOST, OVERFLOW);
        }
        if (radio.triggersAt(next, InjectedFault.CORRUPTION)) {
            return lose(LOST, CORRUPTION);
        }
        if (radio.triggersAt(next, InjectedFault.SILENT_OVERFLOW)) {
            next++;
        }
        if (radio.triggersAt(next, InjectedFault.CLOCK_SET_BACK)) {
            radio.clockShiftNs -= 60_000_000_000L;
        }
        int flags = radio.triggersAt(next, InjectedFault.ABRUPT_END) ? END_ABRUPT : 0;
        int count = transferSize(requested);
        radio.participant.await(radio.transceiver.timeOf(next + count));
        return deliver(count, flags);
    }

    private Read lose(long samples, int code) throws InterruptedException {
        next += samples;
        radio.participant.await(radio.transceiver.timeOf(next));
        return Read.error(code);
    }

    /** A packet ends where the gain changes or an exchange begins. */
    private int transferSize(int requested) {
        long count = radio.transferSize(requested, next);
        Long change = radio.receiveGainsDb.higherKey(next);
        count = change == null ? count : Math.min(count, change - next);
        return (int) (next < radio.armedAt ? Math.min(count, radio.armedAt - next) : count);
    }

    private Read deliver(int count, int flags) throws StreamFault {
        Samples samples = Samples.zeros(count);
        if (radio.participant.isArmed() && next >= radio.armedAt) {
            double gainDb = radio.receiveGainsDb.floorEntry(next).getValue();
            samples = VirtualRadio.mixed(
                    radio.transceiver.receive(next, count, gainDb), next, -radio.profile.receiveRoundingHz, gainDb);
        }
        long timeNs = radio.timeNsOf(next);
        next += count;
        return new Read(
                count,
                flags | (radio.profile.timesSamples ? HAS_TIME : 0),
                timeNs,
                radio.profile.swapsReceived ? VirtualRadio.swapped(samples) : samples);
    }
}
