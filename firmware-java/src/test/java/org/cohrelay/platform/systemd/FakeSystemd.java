package org.cohrelay.platform.systemd;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.util.ArrayList;
import java.util.List;

/** The receiving end of sd_notify(3), as a test's own socket. */
final class FakeSystemd implements AutoCloseable {
    private static final int AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int MSG_DONTWAIT = 0x40;

    interface Sockets extends NotifySocket.Sockets {
        int bind(int socket, byte[] address, int length) throws LastErrorException;

        NativeLong recv(int socket, byte[] buffer, NativeLong count, int flags);
    }

    private final Sockets libc = Native.load("c", Sockets.class);
    private final int socket = libc.socket(AF_UNIX, SOCK_DGRAM, 0);
    private final List<String> messages = new ArrayList<>();

    /** {@code path}: as the kernel takes it, so with a leading zero if it is abstract. */
    FakeSystemd(String path) {
        byte[] address = ("\1\0" + path).getBytes(UTF_8);
        libc.bind(socket, address, address.length);
    }

    /** All that have come so far. */
    List<String> messages() {
        byte[] buffer = new byte[4096];
        while (true) {
            int count = libc.recv(socket, buffer, new NativeLong(buffer.length), MSG_DONTWAIT)
                    .intValue();
            if (count < 0) {
                return List.copyOf(messages);
            }
            messages.add(new String(buffer, 0, count, UTF_8));
        }
    }

    long count(String part) {
        return messages().stream().filter(message -> message.contains(part)).count();
    }

    @Override
    public void close() {
        libc.close(socket);
    }
}
