package org.cohrelay.link.controller;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cohrelay.link.protocol.AddressSet;
import org.cohrelay.link.protocol.Frame;
import org.cohrelay.link.protocol.Protocol;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.link.protocol.Request;

/**
 * Finds the stations on a line. One request asks all vacant addresses at once, and silence ends the search. A collision
 * says that there are several: bisection finds the lowest, and those that follow it are then read in turn.
 */
final class Discovery {
    /** Rounds wait for a search, so a long one is cut into parts. */
    private static final Duration LONGEST = Duration.ofSeconds(2);

    /** A few bisections. More requests than this that find nobody are chasing noise. */
    private static final int MOST_FRUITLESS = 32;

    /** One silence may be a lost request, and rounds must not start on half of a line's stations. */
    private static final int SILENCES_AFTER_A_FIND = 3;

    private static final int IDENTITY_BYTES = Protocol.FRAME_OVERHEAD + 11 + 24;
    private static final int LONGEST_IDENTITY_BYTES = IDENTITY_BYTES + Protocol.MAX_ID_BYTES;

    private final LinkSession dialogue;
    private final FrameTransport traffic;
    private final StationTable members;
    private final int controller;
    private final Set<Integer> heard = new HashSet<>();
    private final Set<Integer> unreadable = new HashSet<>();
    private Optional<String> foreign = Optional.empty();
    private int fruitless;

    /**
     * How a search went.
     *
     * @param finished false if it ran out of time while it was still finding stations
     * @param fault what replied and cannot be used
     */
    record Result(boolean finished, Optional<String> fault) {}

    Discovery(LinkSession dialogue, FrameTransport traffic, StationTable members, int controller) {
        this.dialogue = dialogue;
        this.traffic = traffic;
        this.members = members;
        this.controller = controller;
    }

    /** Keeps the stations armed, within whatever transaction is under way. */
    void heartbeat() {
        dialogue.tell(List.of(new Request.Hello(false, Protocol.VERSION, controller, AddressSet.NONE)));
    }

    Result search() throws InterruptedException {
        dialogue.beginTransaction();
        heard.clear();
        unreadable.clear();
        foreign = Optional.empty();
        fruitless = 0;
        long start = System.nanoTime();
        // Most lines are numbered from 1, and are read this way with no collision.
        if (members.answering().isEmpty()) {
            readInTurn(candidates(Protocol.FIRST_ADDRESS));
        }
        int silences = 0;
        while (silences < (heard.isEmpty() ? 1 : SILENCES_AFTER_A_FIND) && traffic.isOpen()) {
            if (fruitless >= MOST_FRUITLESS || System.nanoTime() - start > LONGEST.toNanos()) {
                return new Result(fruitless >= MOST_FRUITLESS || heard.isEmpty(), fault());
            }
            silences = findMore(1 + silences) ? 0 : silences + 1;
        }
        return new Result(true, fault());
    }

    /** False if the line was silent. */
    private boolean findMore(int patience) throws InterruptedException {
        int known = heard.size();
        int[] candidates = candidates(Protocol.FIRST_ADDRESS);
        if (!anyone(candidates, patience)) {
            return false;
        }
        if (heard.size() == known) {
            int lowest = lowestThatReplies(candidates);
            readInTurn(candidates(lowest));
            if (!heard.contains(lowest) && isUnreadable(lowest)) {
                unreadable.add(lowest);
            }
        }
        return true;
    }

    /** Noise that comes and goes is not worth a word. */
    private boolean isUnreadable(int address) throws InterruptedException {
        for (int tries = 0; tries < 3; tries++) {
            if (!anyone(new int[] {address}, 1) || heard.contains(address)) {
                return false;
            }
        }
        return true;
    }

    private Optional<String> fault() {
        return unreadable.isEmpty() || foreign.isPresent()
                ? foreign
                : Optional.of("what comes back cannot be read. Check the baud rate, that no two stations on the line"
                        + " have one address, and that no console or other program writes to it");
    }

    private int[] candidates(int from) {
        return Arrays.stream(members.vacant(from, Protocol.LAST_ADDRESS))
                .filter(address -> !heard.contains(address) && !unreadable.contains(address))
                .toArray();
    }

    private int lowestThatReplies(int[] candidates) throws InterruptedException {
        int low = 0;
        int high = candidates.length - 1;
        // Neighbours are the likeliest, so the window starts small and grows until it holds a station.
        for (int width = 1; low < high; width *= 4) {
            int middle = Math.min(low + width - 1, (low + high) / 2);
            if (anyone(Arrays.copyOfRange(candidates, low, middle + 1), 1)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return candidates[low];
    }

    private boolean anyone(int[] addresses, int patience) throws InterruptedException {
        long stray = traffic.strayBytes();
        int known = heard.size();
        hello(false, addresses, 1, patience);
        return heard.size() > known || traffic.strayBytes() > stray;
    }

    private void readInTurn(int[] addresses) throws InterruptedException {
        int count = Math.min(addresses.length, dialogue.mostReplies(IDENTITY_BYTES));
        hello(true, Arrays.copyOf(addresses, count), count, 1);
    }

    private void hello(boolean chained, int[] addresses, int replies, int patience) throws InterruptedException {
        if (addresses.length == 0) {
            heartbeat();
            return;
        }
        AddressSet asked = AddressSet.of(addresses);
        int last = addresses[addresses.length - 1];
        fruitless++;
        dialogue.ask(
                Protocol.BROADCAST,
                new Request.Hello(chained, Protocol.VERSION, controller, asked),
                new LinkSession.Expected(
                        replies, LONGEST_IDENTITY_BYTES + replies * IDENTITY_BYTES, Duration.ZERO, patience),
                frame -> take(frame) && frame.address() == last && (chained || addresses.length == 1));
    }

    private boolean take(Frame frame) {
        if (frame.message() instanceof Reply.Identity identity) {
            members.enrol(frame.address(), identity);
        } else if (frame.message() instanceof Reply.OtherVersion other) {
            foreign = Optional.of("the station at address " + frame.address() + " speaks version " + other.version()
                    + " of the protocol, and this controller version " + Protocol.VERSION + ". Upgrade the older");
        } else {
            return false;
        }
        if (heard.add(frame.address())) {
            fruitless = 0;
        }
        return true;
    }
}
