package org.cohrelay.link.controller;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.cohrelay.link.protocol.Frame;
import org.cohrelay.link.protocol.Protocol;
import org.cohrelay.link.protocol.Request;

/** Asks and listens on one line: sequence numbers, timeouts and what is known of its quality. One thread asks. */
final class LinkSession {
    /** Of a request that nobody acknowledges and that cannot wait. */
    static final int COPIES = 3;

    private static final long SHORTEST_TIMEOUT = MILLISECONDS.toNanos(25);
    private static final long LONGEST_TIMEOUT = MILLISECONDS.toNanos(400);

    private static final long WITHIN_A_FRAME = MILLISECONDS.toNanos(200);

    /** The replies to one request must end well within the stations' watchdog. */
    private static final long LONGEST_ANSWER = Protocol.WATCHDOG.toNanos() / 4;

    private static final int WARY_EXCHANGES_AT_FIRST = 4;
    private static final int WARY_EXCHANGES_AFTER_LOSS = 200;

    private final FrameTransport traffic;
    private final AtomicBoolean disarmOwed = new AtomicBoolean();
    private volatile int sequence;
    private long timeout = SHORTEST_TIMEOUT;
    private int waryExchanges = WARY_EXCHANGES_AT_FIRST;

    /**
     * How long to listen.
     *
     * @param replies the most that are due
     * @param bytes of them all
     * @param hold how long a station may keep its turn
     * @param patience a multiple of the line's timeout
     */
    record Expected(int replies, int bytes, Duration hold, int patience) {}

    LinkSession(FrameTransport traffic) {
        this.traffic = traffic;
    }

    /** A reply that is still waiting came after its timeout, so the line is slower than we took it to be. */
    void beginTransaction() throws InterruptedException {
        boolean late = false;
        while (traffic.nextReply(0).isPresent()) {
            late = true;
        }
        timeout = late ? Math.min(LONGEST_TIMEOUT, 2 * timeout) : Math.max(SHORTEST_TIMEOUT, timeout - timeout / 64);
        sequence = (sequence + 1) & 0xff;
    }

    /** Broadcasts, with no reply. Any thread may. */
    void tell(List<? extends Request> requests) {
        traffic.send(requests.stream()
                .map(request -> new Frame(Protocol.BROADCAST, sequence, request))
                .toList());
    }

    /** Any thread may. It may run into a reply on a shared line, so it goes out again before the next request. */
    void disarmNow() {
        tell(Collections.nCopies(COPIES, new Request.Disarm()));
        disarmOwed.set(true);
    }

    /** Passes this transaction's replies to {@code isLast} until that returns true or the line falls quiet. */
    void ask(int address, Request request, Expected expected, Predicate<Frame> isLast) throws InterruptedException {
        long garbage = traffic.garbageBytes();
        if (disarmOwed.getAndSet(false)) {
            tell(Collections.nCopies(COPIES, new Request.Disarm()));
        }
        traffic.send(List.of(new Frame(address, sequence, request)));
        // Handshakes collide by design, so their garbage says nothing of the line.
        boolean mayCollide = request instanceof Request.Hello;
        listen(expected, mayCollide, isLast);
        if (!mayCollide && traffic.garbageBytes() != garbage) {
            noteLoss();
        }
    }

    private void listen(Expected expected, boolean mayCollide, Predicate<Frame> isLast) throws InterruptedException {
        long quiet = Math.min(LONGEST_TIMEOUT, timeout * expected.patience());
        // A collision ends anywhere. Any other reply that stops within a frame has only been held up.
        long heldUp = mayCollide ? quiet : Math.max(quiet, WITHIN_A_FRAME);
        long askedAt = System.nanoTime();
        long due = Math.max(askedAt, traffic.sentUntil()) + expected.hold().toNanos();
        // A line that never falls quiet must not keep us: only as many replies as are due move this limit.
        long limit = due + 2 * (heldUp + traffic.wireNanos(expected.bytes()));
        int extensions = expected.replies();
        while (traffic.isOpen()) {
            long receivedAt = traffic.receivedAt();
            long gap = receivedAt > askedAt && traffic.isWithinFrame() ? heldUp : quiet;
            long left = Math.min(limit, Math.max(due, receivedAt) + gap) - System.nanoTime();
            Optional<Frame> reply = traffic.nextReply(left);
            if (reply.filter(frame -> frame.sequence() == sequence).isPresent()) {
                if (isLast.test(reply.get())) {
                    return;
                }
                limit += extensions-- > 0 ? quiet : 0;
            } else if (reply.isPresent()) {
                timeout = Math.min(LONGEST_TIMEOUT, Math.max(timeout, 2 * quiet));
            } else if (left <= 0) {
                return;
            }
        }
    }

    /** Waits until all that was sent has left, so that what comes next goes out at once. */
    void drain() {
        // Sleeping would round up to a millisecond, which is several times a short order's time on the line.
        while (traffic.sentUntil() - System.nanoTime() > 0
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(traffic.sentUntil() - System.nanoTime());
        }
    }

    /** How many replies of a size one request may ask for. */
    int mostReplies(int bytesEach) {
        return (int) Math.max(1, LONGEST_ANSWER / traffic.wireNanos(bytesEach));
    }

    /** Frames were lost of late, so they are kept short and orders are checked. That costs bytes that a clean line saves. */
    boolean isWary() {
        return waryExchanges > 0;
    }

    void noteLoss() {
        waryExchanges = WARY_EXCHANGES_AFTER_LOSS;
    }

    void noteExchange() {
        waryExchanges = Math.max(0, waryExchanges - 1);
    }
}
