package org.cohrelay.platform.systemd;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The socket of sd_notify(3). It takes Unix datagrams, which the JDK cannot send. It uses JNA, which is shipped anyway:
 * junixsocket would add a native library for the package to install, and SDNotify blocks when systemd is busy.
 */
final class NotifySocket implements SystemdNotifier.Channel {
    // Linux's values, the same on x86 and Arm.
    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int SOCK_CLOEXEC = 0x80000;
    private static final int MSG_DONTWAIT = 0x40;
    private static final int EAGAIN = 11;

    interface Sockets extends Library {
        int socket(int domain, int type, int protocol) throws LastErrorException;

        NativeLong sendto(int socket, byte[] bytes, NativeLong count, int flags, byte[] address, int addressLength)
                throws LastErrorException;

        int close(int socket);
    }

    private final byte[] address;
    private @Nullable Sockets libc;

    NotifySocket(String name) {
        address = address(name);
    }

    /** A {@code struct sockaddr_un}. A name that starts with @ is abstract, and the kernel wants a zero there. */
    static byte[] address(String name) {
        byte[] path = name.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(Short.BYTES + path.length)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(path)
                .array();
    }

    /** Never waits: false if the receiver's queue is full. */
    @Override
    public boolean send(String message) throws IOException {
        byte[] bytes = message.getBytes(StandardCharsets.UTF_8);
        try {
            if (libc == null) {
                libc = Native.load("c", Sockets.class);
            }
            int socket = libc.socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
            try {
                libc.sendto(socket, bytes, new NativeLong(bytes.length), MSG_DONTWAIT, address, address.length);
                return true;
            } finally {
                libc.close(socket);
            }
        } catch (LastErrorException fault) {
            if (fault.getErrorCode() == EAGAIN) {
                return false;
            }
            throw new IOException(fault.getMessage(), fault);
        } catch (LinkageError fault) {
            throw new IOException("JNA's native library cannot be loaded", fault);
        }
    }
}
