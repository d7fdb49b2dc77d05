package org.cohrelay.testdriver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.sim.channel.Air;

/**
 * Advances the simulated clock only when no station could still act before the new time, so that computing takes no
 * simulated time however loaded the machine is. A station counts as armed from when it reads the hardware time until it
 * sets its transmit gain to zero. In between it is either waiting in a read or computing. Callers hold this object's
 * monitor.
 */
final class LockstepClock {
    /** After this long, a station that has not been armed with the others is taken to be left out. */
    private static final Duration ARMING_TIMEOUT = Duration.ofSeconds(5);

    private final Air air;
    private final List<Participant> participants = new ArrayList<>();
    private boolean together;
    private long exchangeBegan;
    private boolean stopped;

    final class Participant {
        private boolean armed;
        private boolean tookPart;
        private double waitsUntil = Double.NaN;

        boolean isArmed() {
            return armed;
        }

        void arm() {
            if (tookPart || participants.stream().noneMatch(participant -> participant.tookPart)) {
                beginExchange();
            }
            armed = true;
            tookPart = true;
        }

        void rest() {
            armed = false;
            LockstepClock.this.notifyAll();
        }

        void leave() {
            participants.remove(this);
            LockstepClock.this.notifyAll();
        }

        /** Returns once the air has reached a time. */
        void await(double time) throws InterruptedException {
            waitsUntil = time;
            LockstepClock.this.notifyAll();
            while (time > air.time() && !stopped && !participants.stream().allMatch(other -> other.allows(time))) {
                LockstepClock.this.wait(ARMING_TIMEOUT.toMillis());
            }
            waitsUntil = Double.NaN;
            air.advanceTo(time);
        }

        private boolean allows(double time) {
            return armed
                    ? waitsUntil >= time
                    : tookPart || !together || System.nanoTime() - exchangeBegan > ARMING_TIMEOUT.toNanos();
        }
    }

    LockstepClock(Air air) {
        this.air = air;
    }

    Participant join() {
        Participant participant = new Participant();
        participants.add(participant);
        return participant;
    }

    /** From now on an exchange waits for every station to be armed. */
    void armTogether() {
        together = true;
        participants.forEach(participant -> participant.tookPart = false);
    }

    void stop() {
        stopped = true;
        notifyAll();
    }

    private void beginExchange() {
        participants.forEach(participant -> participant.tookPart = false);
        exchangeBegan = System.nanoTime();
        if (participants.stream().noneMatch(Participant::isArmed)) {
            air.advanceTo(air.time() + 5 * Band.SAMPLES_PER_MS);
            air.forgetBefore(air.time());
        }
    }
}
