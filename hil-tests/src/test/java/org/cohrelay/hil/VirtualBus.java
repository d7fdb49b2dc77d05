package org.cohrelay.hil;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.cohrelay.link.transport.DaemonThread;
import org.cohrelay.link.transport.PseudoTerminal;

/** Serial ports wired together: what one sends, all the others receive. With two ends it is a null-modem cable. */
public final class VirtualBus implements AutoCloseable {
    private record End(PseudoTerminal terminal, BlockingQueue<byte[]> queue) {}

    private final List<End> ends = new ArrayList<>();
    private final List<DaemonThread> threads = new ArrayList<>();

    private final boolean twoWire;

    /** Makes a port at each of these paths. */
    public VirtualBus(Path... names) {
        this(true, names);
    }

    private VirtualBus(boolean twoWire, Path... names) {
        this.twoWire = twoWire;
        for (Path name : names) {
            End end = new End(PseudoTerminal.open(), new ArrayBlockingQueue<>(4096));
            ends.add(end);
            try {
                end.terminal().linkAs(name);
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
            threads.add(new DaemonThread("from " + name, () -> listen(end)));
            threads.add(new DaemonThread("to " + name, () -> deliver(end)));
        }
        threads.forEach(DaemonThread::start);
    }

    /** A four-wire bus: the first port receives from all the others, and they receive only from it. */
    public static VirtualBus fourWire(Path... names) {
        return new VirtualBus(false, names);
    }

    /** Puts bytes on the line, as a booting board or ModemManager would. */
    public void inject(byte[] bytes) {
        broadcast(bytes, null);
    }

    /** Pulls the cable: every port vanishes. */
    @Override
    public void close() {
        threads.forEach(DaemonThread::interrupt);
        ends.forEach(end -> end.terminal().close());
    }

    /**
     * Synchronized, so that every end receives the senders' bytes in the same order. An end that nobody reads loses
     * bytes.
     */
    private synchronized void broadcast(byte[] bytes, End sender) {
        for (End end : ends) {
            boolean wired = twoWire || end.equals(ends.get(0)) || ends.get(0).equals(sender);
            if (wired && !end.equals(sender) && !end.queue().offer(bytes)) {
                end.queue().clear();
            }
        }
    }

    private void listen(End end) {
        byte[] buffer = new byte[4096];
        try {
            while (true) {
                int count = end.terminal().read(buffer);
                if (count > 0) {
                    broadcast(Arrays.copyOf(buffer, count), end);
                }
            }
        } catch (IOException pulled) {
            // The bus is closed.
        }
    }

    private static void deliver(End end) throws InterruptedException {
        try {
            while (true) {
                end.terminal().write(end.queue().take());
            }
        } catch (IOException pulled) {
            // The bus is closed.
        }
    }
}
