package org.cohrelay.link.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;

/** A serial line behind a device server that passes bytes on as they are. */
final class TcpConnection implements Connection {
    private static final int CONNECT_TIMEOUT_MS = 2000;
    private static final int READ_TIMEOUT_MS = 200;

    /** A line in use is never quiet for this long, and TCP itself takes minutes to give up on a peer that has gone. */
    private static final Duration SILENCE_TIMEOUT = Duration.ofSeconds(10);

    private final Socket socket = new Socket();
    private long receivedAt = System.nanoTime();

    private TcpConnection() {}

    static Connection open(String host, int port) throws IOException {
        TcpConnection connection = new TcpConnection();
        try {
            connection.socket.setTcpNoDelay(true);
            connection.socket.setSoTimeout(READ_TIMEOUT_MS);
            connection.socket.connect(new InetSocketAddress(host, port), CONNECT_TIMEOUT_MS);
            return connection;
        } catch (IOException fault) {
            connection.close();
            throw fault instanceof UnknownHostException
                    ? new IOException("the host's name is not known. Check its spelling", fault)
                    : broken("there is no connection", fault);
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int count;
        try {
            count = socket.getInputStream().read(buffer);
        } catch (SocketTimeoutException quiet) {
            if (System.nanoTime() - receivedAt > SILENCE_TIMEOUT.toNanos()) {
                throw new IOException("nothing comes from the device server. Check it and its serial line", quiet);
            }
            return 0;
        } catch (IOException fault) {
            throw broken("the connection broke", fault);
        }
        if (count < 0) {
            throw new IOException("the device server hung up. Check that its port is there and not in use");
        }
        receivedAt = System.nanoTime();
        return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            socket.getOutputStream().write(bytes);
        } catch (IOException fault) {
            throw broken("the connection broke", fault);
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // The socket is released all the same.
        }
    }

    private static IOException broken(String what, IOException fault) {
        return new IOException(what + " (" + fault.getMessage() + "). Check the device server and the network", fault);
    }
}
