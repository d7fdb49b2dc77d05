package org.cohrelay.link.controller;

import java.time.Duration;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.radio.StationInfo;

/** A station that has shaken hands on a line. Thread-safe. */
final class RemoteStation {
    /** So many in a row are not bit errors: the wiring does not let it hear the others. */
    private static final int MOST_MISSED_TURNS = 3;

    private final int address;
    private Reply.Identity identity;
    private boolean answering;
    private int missedTurns;
    private long heardAt;
    private long frames;
    private long retransmissions;

    RemoteStation(int address, Reply.Identity identity) {
        this.address = address;
        this.identity = identity;
    }

    int address() {
        return address;
    }

    synchronized StationInfo info() {
        return identity.info();
    }

    synchronized boolean isAnswering() {
        return answering;
    }

    synchronized void enrol(Reply.Identity latest) {
        identity = latest;
        answering = true;
        missedTurns = 0;
        heard();
    }

    synchronized void drop() {
        answering = false;
    }

    synchronized void heard() {
        heardAt = System.nanoTime();
        frames++;
    }

    synchronized void askedAgain() {
        retransmissions++;
    }

    /** Whether it can be asked together with the stations before it. */
    synchronized boolean follows() {
        return identity.canChain() && missedTurns < MOST_MISSED_TURNS;
    }

    synchronized void followed(boolean tookItsTurn) {
        missedTurns = tookItsTurn ? 0 : missedTurns + 1;
    }

    synchronized StationHealth health() {
        return new StationHealth(
                identity.info(),
                address,
                answering,
                Duration.ofNanos(System.nanoTime() - heardAt),
                frames,
                retransmissions);
    }
}
