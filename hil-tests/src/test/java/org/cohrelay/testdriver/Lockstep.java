package org.cohrelay.testdriver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.sim.channel.Air;

/**
 * Moves the air's clock only when no station could still act before the new time, so that computing takes no time on
 * the air however loaded the machine is. A station is armed when it asks the time, and at rest when it turns its
 * transmitter down. In between it is either waiting in a read or computing. Callers hold this object's monitor.
 */
final class Lockstep {
    /** After this long, a station that has not been armed with the others is taken to be left out. */
    private static final Duration ARMING_PATIENCE = Duration.ofSeconds(5);

    private final Air air;
    private final List<Member> members = new ArrayList<>();
    private boolean together;
    private long exchangeBegan;
    private boolean stopped;

    final class Member {
        private boolean armed;
        private boolean tookPart;
        private double waitsUntil = Double.NaN;

        boolean isArmed() {
            return armed;
        }

        void arm() {
            if (tookPart || members.stream().noneMatch(member -> member.tookPart)) {
                beginExchange();
            }
            armed = true;
            tookPart = true;
        }

        void rest() {
            armed = false;
            Lockstep.this.notifyAll();
        }

        void leave() {
            members.remove(this);
            Lockstep.this.notifyAll();
        }

        /** Returns once the air has reached a time. */
        void await(double time) throws InterruptedException {
            waitsUntil = time;
            Lockstep.this.notifyAll();
            while (time > air.time() && !stopped && !members.stream().allMatch(other -> other.allows(time))) {
                Lockstep.this.wait(ARMING_PATIENCE.toMillis());
            }
            waitsUntil = Double.NaN;
            air.advanceTo(time);
        }

        private boolean allows(double time) {
            return armed
                    ? waitsUntil >= time
                    : tookPart || !together || System.nanoTime() - exchangeBegan > ARMING_PATIENCE.toNanos();
        }
    }

    Lockstep(Air air) {
        this.air = air;
    }

    Member join() {
        Member member = new Member();
        members.add(member);
        return member;
    }

    /** From now on an exchange waits for every station to be armed. */
    void armTogether() {
        together = true;
        members.forEach(member -> member.tookPart = false);
    }

    void stop() {
        stopped = true;
        notifyAll();
    }

    private void beginExchange() {
        members.forEach(member -> member.tookPart = false);
        exchangeBegan = System.nanoTime();
        if (members.stream().noneMatch(Member::isArmed)) {
            air.advanceTo(air.time() + 5 * Band.SAMPLES_PER_MS);
            air.forgetBefore(air.time());
        }
    }
}
