package org.cohrelay.link.controller;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.cohrelay.link.protocol.Request;
import org.cohrelay.link.transport.Connection;
import org.cohrelay.link.transport.DaemonThread;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationReport;

/**
 * One port and its stations, tended by a thread of its own so that a slow port holds up no other. Between jobs it keeps
 * the stations armed, looks for new ones, and checks on those that it has.
 */
final class SerialLine implements AutoCloseable {
    private static final Duration HEARTBEAT = Duration.ofMillis(500);
    private static final Duration SEARCH_WHEN_EMPTY = Duration.ofMillis(200);
    /** Rounds wait for a search, so on a slow or babbling line searches are spaced out, between these bounds. */
    private static final int PAUSE_OVER_SEARCH = 30;

    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

    /** With the heartbeat's step, a station is asked at least every two seconds. */
    private static final Duration CHECK = Duration.ofMillis(1400);

    private final FrameTransport traffic;
    private final LinkSession dialogue;
    private final StationTable members = new StationTable();
    private final Discovery discovery;
    private final CommandBroadcaster handout;
    private final LineLog log;
    private final DaemonThread worker;

    /** Each caller waits for its job, so this holds only a few. */
    private final BlockingQueue<FutureTask<?>> jobs = new LinkedBlockingQueue<>();

    private volatile boolean searched;
    private volatile boolean searchIsDue;
    private boolean closed;
    private boolean inExchange;
    private long nextSearch = System.nanoTime();
    private long askedAt = nextSearch;

    SerialLine(String name, int baud, Connection.Opener opener, int controller, Consumer<String> notes) {
        log = new LineLog(name, notes);
        traffic = new FrameTransport(name, baud, opener, this::portChanged);
        dialogue = new LinkSession(traffic);
        discovery = new Discovery(dialogue, traffic, members, controller);
        handout = new CommandBroadcaster(dialogue, traffic);
        worker = new DaemonThread("line " + name, this::work);
    }

    void start() {
        worker.start();
        traffic.start();
    }

    /** Throws whatever one of its threads threw, so that a fault of ours does not pass for a silent line. */
    void check() {
        worker.check();
        traffic.check();
    }

    List<RemoteStation> answering() {
        return members.answering();
    }

    /** It has stations, and a search has run to its end since the port opened. */
    boolean isSettled() {
        return searched && !answering().isEmpty();
    }

    PortHealth health() {
        return traffic.health(
                log.fault(), members.all().stream().map(RemoteStation::health).toList());
    }

    Future<List<RemoteStation>> load(
            List<RemoteStation> stations, int epoch, Map<RemoteStation, ScalingFactors> factors) {
        return submit(() -> handout.load(stations, epoch, factors));
    }

    /** From here until {@link #collect}, the line carries nothing that a station would reply to. */
    Future<Boolean> prepare(List<RemoteStation> stations, Order order) {
        return submit(() -> {
            inExchange = true;
            handout.prepare(stations, order);
            return true;
        });
    }

    /** On the caller's thread, so that all lines start together. */
    void go() {
        dialogue.tell(Collections.nCopies(LinkSession.COPIES, new Request.Go()));
    }

    Future<Map<String, StationReport>> collect(List<RemoteStation> stations, Order order) {
        return submit(() -> {
            inExchange = false;
            askedAt = System.nanoTime();
            return new ReportCollector(dialogue, traffic).collect(stations, order);
        });
    }

    /** Goes out at once, whatever the line is doing, and is then repeated until the stations confirm. */
    Future<Boolean> disarm() {
        dialogue.disarmNow();
        return submit(() -> {
            if (!inExchange) {
                dialogue.beginTransaction();
            }
            handout.disarm(members.answering());
            return true;
        });
    }

    /** Lets {@link #close} run side by side on several lines. */
    void beginClosing() {
        synchronized (jobs) {
            closed = true;
            jobs.forEach(job -> job.cancel(false));
        }
        worker.interrupt();
        traffic.beginClosing();
    }

    @Override
    public void close() {
        beginClosing();
        traffic.close();
    }

    private <T> Future<T> submit(Callable<T> work) {
        FutureTask<T> job = new FutureTask<>(work);
        synchronized (jobs) {
            if (closed) {
                job.cancel(false);
            } else {
                jobs.add(job);
            }
        }
        return job;
    }

    private void portChanged(Optional<String> fault) {
        searched = false;
        members.all().forEach(RemoteStation::drop);
        log.portChanged(fault);
        searchIsDue = true;
    }

    private void work() throws InterruptedException {
        while (!isClosed()) {
            int answering = answering().size();
            long idle = answering == 0 ? SEARCH_WHEN_EMPTY.toNanos() / 4 : untilHeartbeat();
            FutureTask<?> job = jobs.poll(idle, NANOSECONDS);
            if (job != null) {
                job.run();
            }
            if (traffic.isOpen()) {
                searchIsDue |= answering().size() < answering;
                tend();
            }
        }
    }

    private boolean isClosed() {
        synchronized (jobs) {
            return closed;
        }
    }

    private long untilHeartbeat() {
        return traffic.isOpen() ? traffic.sentUntil() + HEARTBEAT.toNanos() - System.nanoTime() : HEARTBEAT.toNanos();
    }

    private void tend() throws InterruptedException {
        if (!inExchange && jobs.isEmpty() && System.nanoTime() - askedAt > CHECK.toNanos()) {
            askedAt = System.nanoTime();
            List<RemoteStation> stations = answering();
            dialogue.beginTransaction();
            searchIsDue |= StationPoller.check(dialogue, traffic).call(stations).size() < stations.size();
        }
        if (!inExchange && (searchIsDue || System.nanoTime() - nextSearch >= 0)) {
            search();
        }
        if (untilHeartbeat() <= 0) {
            discovery.heartbeat();
        }
    }

    private void search() throws InterruptedException {
        searchIsDue = false;
        long start = System.nanoTime();
        Discovery.Result result = discovery.search();
        long end = System.nanoTime();
        nextSearch = result.finished() ? end + pauseAfter(end - start) : end;
        log.searched(members.all(), result.fault());
        searched = result.finished() && !answering().isEmpty();
    }

    private long pauseAfter(long searchNanos) {
        return answering().isEmpty()
                ? SEARCH_WHEN_EMPTY.toNanos()
                : Math.max(
                        SHORTEST_PAUSE.toNanos(), Math.min(LONGEST_PAUSE.toNanos(), PAUSE_OVER_SEARCH * searchNanos));
    }
}
