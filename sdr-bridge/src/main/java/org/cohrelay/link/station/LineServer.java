package org.cohrelay.link.station;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.link.protocol.Frame;
import org.cohrelay.link.protocol.FrameParser;
import org.cohrelay.link.protocol.Protocol;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.link.transport.Connection;
import org.cohrelay.link.transport.DaemonThread;
import org.cohrelay.link.transport.ReconnectingPort;
import org.cohrelay.station.Station;

/** Serves this process's stations on one port. They hear each other's replies, as on a two-wire bus. Thread-safe. */
public final class LineServer implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(10);

    /** What the line makes of the bytes that one or more stations send at the same time. */
    @FunctionalInterface
    public interface Medium {
        byte[] carry(List<byte[]> transmissions);
    }

    private final List<Responder> responders = new ArrayList<>();
    private final Medium medium;
    private final FrameParser incoming = new FrameParser();
    private final FrameParser overheard = new FrameParser();
    private final ReconnectingPort port;
    private final DaemonThread clock;

    /**
     * Nothing happens until {@link #start}.
     *
     * @param stations by address
     * @param runner starts an exchange on another thread, without waiting
     * @param notes told when the port fails in a new way, and when it is open again
     */
    public LineServer(
            String name,
            Connection.Opener opener,
            Map<Integer, Station> stations,
            Consumer<RunningExchange> runner,
            Medium medium,
            Consumer<String> notes) {
        stations.forEach((address, station) -> responders.add(new Responder(checked(station), address, runner)));
        this.medium = medium;
        port = new ReconnectingPort(name, opener, new Events(name, notes));
        clock = new DaemonThread("watchdog " + name, () -> {
            while (true) {
                Thread.sleep(TICK.toMillis());
                tick();
            }
        });
    }

    public void start() {
        clock.start();
        port.start();
    }

    /** Sends a reply that has become due, and disarms stations that have heard nothing for too long. */
    public synchronized void tick() {
        long now = System.nanoTime();
        converse(responder -> responder.tick(now));
    }

    /** Of each station, in the order given. */
    public synchronized List<ArmingState> arming() {
        return responders.stream().map(Responder::arming).toList();
    }

    /** How many stations a controller is using. */
    public synchronized int inService() {
        return (int) responders.stream().filter(Responder::isInService).count();
    }

    /** Throws whatever one of its threads threw. */
    public void check() {
        clock.check();
        port.check();
    }

    /** Disarms the stations for good, without waiting for the port. */
    public synchronized void beginClosing() {
        responders.forEach(Responder::shutDown);
        responders.clear();
        clock.interrupt();
        port.beginClosing();
    }

    /** Disarms the stations, and lets go of the port. */
    @Override
    public void close() {
        beginClosing();
        port.close();
    }

    private synchronized void receive(byte[] bytes, int length) {
        long now = System.nanoTime();
        for (Frame frame : incoming.feed(bytes, length)) {
            converse(responder -> responder.hear(frame, now));
        }
    }

    /** Sends the replies to an event, then those of the stations whose turn that brings, and so on. */
    private void converse(Function<Responder, List<Frame>> event) {
        List<byte[]> speaking = speakers(event);
        if (speaking.isEmpty()) {
            return;
        }
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        long now = System.nanoTime();
        while (!speaking.isEmpty()) {
            byte[] bytes = medium.carry(speaking);
            said.writeBytes(bytes);
            speaking = new ArrayList<>();
            for (Frame frame : overheard.feed(bytes, bytes.length)) {
                speaking.addAll(speakers(responder -> responder.hear(frame, now)));
            }
        }
        port.send(said.toByteArray());
    }

    private List<byte[]> speakers(Function<Responder, List<Frame>> event) {
        List<byte[]> transmissions = new ArrayList<>();
        for (Responder responder : responders) {
            List<Frame> frames = event.apply(responder);
            if (!frames.isEmpty()) {
                transmissions.add(Frame.toBytes(frames));
            }
        }
        return transmissions;
    }

    private static Station checked(Station station) {
        if (!Reply.Identity.isValidId(station.info().id())) {
            throw new BadInputException(
                    "the id " + Text.quoted(station.info().id()) + " cannot go over a serial line",
                    "Use one of 1 to " + Protocol.MAX_ID_BYTES + " bytes");
        }
        return station;
    }

    private final class Events implements ReconnectingPort.Listener {
        private final String name;
        private final Consumer<String> notes;
        private String lastFault = "";

        Events(String name, Consumer<String> notes) {
            this.name = name;
            this.notes = notes;
        }

        @Override
        public void opened() {
            if (!lastFault.isEmpty()) {
                notes.accept(name + " is open.");
                lastFault = "";
            }
        }

        @Override
        public void received(byte[] bytes, int length) {
            receive(bytes, length);
        }

        @Override
        public void failed(String fault) {
            if (!fault.equals(lastFault)) {
                notes.accept(name + ": " + fault + ". Trying again until it opens.");
                lastFault = fault;
            }
        }
    }
}
