package org.cohrelay.telemetry.mqtt;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;

/**
 * The socket under one Paho client. Paho's own has two faults that matter in a run of months. Closing its TLS socket
 * waits for a stalled write. And when a peer hangs up before CONNECT is sent, as a full broker or a proxy does, its
 * connecting thread waits for ever on a reader that has already ended; so here nothing is read before the first write.
 */
final class BrokerSocket implements NetworkModule {
    private final BrokerSettings broker;
    private final int timeoutMs;
    private final Socket tcp = new Socket();
    private final CountDownLatch firstWrite = new CountDownLatch(1);
    private volatile Socket socket = tcp;

    BrokerSocket(BrokerSettings broker, Duration timeout) {
        this.broker = broker;
        timeoutMs = (int) timeout.toMillis();
    }

    @Override
    public void start() throws IOException {
        BrokerUrl url = broker.url();
        tcp.connect(new InetSocketAddress(url.host(), url.port()), timeoutMs);
        tcp.setTcpNoDelay(true);
        tcp.setSoTimeout(timeoutMs);
        if (broker.tls().isPresent()) {
            SSLSocket secure = (SSLSocket) broker.tls().get().createSocket(tcp, url.host(), url.port(), true);
            SSLParameters parameters = secure.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            secure.setSSLParameters(parameters);
            secure.startHandshake();
            socket = secure;
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new FilterInputStream(socket.getInputStream()) {
            @Override
            public int read() throws IOException {
                awaitFirstWrite();
                return in.read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                awaitFirstWrite();
                return in.read(bytes, offset, length);
            }
        };
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(socket.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                firstWrite.countDown();
                out.write(bytes, offset, length);
            }
        };
    }

    @Override
    public void stop() throws IOException {
        firstWrite.countDown();
        tcp.close();
    }

    @Override
    public String getServerURI() {
        return broker.url().authority();
    }

    private void awaitFirstWrite() throws InterruptedIOException {
        try {
            firstWrite.await();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
