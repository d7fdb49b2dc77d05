package org.cohrelay.link.transport;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;

/** The name of a serial port: a device path or a TCP address. Its {@code toString} is what {@link #parse} takes. */
public sealed interface PortName {
    int DEFAULT_BAUD = 921_600;
    int MIN_BAUD = 9600;
    int MAX_BAUD = 12_000_000;

    /** Opens the port as 8N1, with no flow control. A device server sets its own baud rate. */
    Connection open(int baud) throws IOException;

    /** Takes a device's path, which need not exist yet, or {@code tcp://HOST:PORT}. */
    static PortName parse(String text) {
        String name = text.strip();
        if (isAddress(name)) {
            return tcp(name);
        }
        try {
            Path path = Path.of(name);
            if (Files.isRegularFile(path) || Files.isDirectory(path)) {
                throw badName(name, "is not a serial device");
            }
            return new Device(path);
        } catch (InvalidPathException fault) {
            throw badName(name, "is not a path");
        }
    }

    /** Whether a name is meant as a network address, well formed or not, and not as a path. */
    static boolean isAddress(String name) {
        return name.contains("://") || name.strip().toLowerCase(Locale.ROOT).startsWith("tcp:");
    }

    private static PortName tcp(String name) {
        try {
            URI uri = new URI(name);
            if ("tcp".equalsIgnoreCase(uri.getScheme())
                    && uri.getHost() != null
                    && uri.getPort() >= 1
                    && uri.getPort() <= 0xffff
                    && name.matches("[^@]*:\\d+/?")) {
                return new Tcp(uri.getHost(), uri.getPort());
            }
        } catch (URISyntaxException fault) {
            throw badName(name, "is not an address (" + fault.getReason().toLowerCase(Locale.ROOT) + ")");
        }
        throw badName(name, "is not a TCP host and port");
    }

    private static BadInputException badName(String name, String cause) {
        return new BadInputException(
                "the serial port " + Text.quoted(name) + " " + cause,
                "Give a device, such as /dev/ttyUSB0, or tcp://HOST:PORT");
    }

    /** A terminal device, or a link to one that is resolved anew at each opening. */
    record Device(Path path) implements PortName {
        @Override
        public Connection open(int baud) throws IOException {
            return DeviceConnection.open(path, baud);
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** A raw TCP port of a serial device server. */
    record Tcp(String host, int port) implements PortName {
        @Override
        public Connection open(int baud) throws IOException {
            return TcpConnection.open(host, port);
        }

        @Override
        public String toString() {
            return "tcp://" + host + ":" + port;
        }
    }
}
