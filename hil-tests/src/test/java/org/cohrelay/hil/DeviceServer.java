package org.cohrelay.hil;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import org.cohrelay.link.transport.Connection;
import org.cohrelay.link.transport.DaemonThread;
import org.cohrelay.link.transport.PortName;

/** A serial port on a raw TCP port of the loopback address, for one client after another, as ser2net offers it. */
final class DeviceServer implements AutoCloseable {
    private final ServerSocket listener;
    private final Connection device;
    private volatile Socket client = new Socket();

    DeviceServer(Path port) {
        try {
            listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
            device = new PortName.Device(port).open(PortName.DEFAULT_BAUD);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        new DaemonThread("to the device", () -> repeat(this::serveClient)).start();
        new DaemonThread("from the device", () -> repeat(this::forwardReplies)).start();
    }

    PortName name() {
        return PortName.parse("tcp://127.0.0.1:" + listener.getLocalPort());
    }

    void hangUp() throws IOException {
        client.close();
    }

    @Override
    public void close() {
        try (device;
                listener) {
            hangUp();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    private void repeat(Step step) {
        while (!listener.isClosed()) {
            try {
                step.run();
            } catch (IOException clientGone) {
                // The next client is served.
            }
        }
    }

    private void serveClient() throws IOException {
        try (Socket accepted = listener.accept()) {
            accepted.setTcpNoDelay(true);
            client = accepted;
            byte[] buffer = new byte[4096];
            for (int count; (count = accepted.getInputStream().read(buffer)) > 0; ) {
                device.write(Arrays.copyOf(buffer, count));
            }
        }
    }

    private void forwardReplies() throws IOException {
        byte[] buffer = new byte[4096];
        int count = device.read(buffer);
        client.getOutputStream().write(buffer, 0, count);
    }
}
