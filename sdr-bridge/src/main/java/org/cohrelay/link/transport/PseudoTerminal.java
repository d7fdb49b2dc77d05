package org.cohrelay.link.transport;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongSupplier;
import org.cohrelay.base.FailureException;

/**
 * A serial port with no hardware, on Linux. Another program opens its {@link #device}, any number of times in turn, and
 * this object is the far end of the cable. As on a real one, bytes that nobody reads are lost in the end.
 */
public final class PseudoTerminal implements Connection {
    private static final int WAIT_MS = 100;

    private final LibC libc;
    private final int master;

    /** Held open, or the master would hang up between one user and the next. */
    private final int slave;

    private final Path device;

    /** Keeps a descriptor from being closed, and its number used again, under a read or a write. */
    private final ReadWriteLock closeLock = new ReentrantReadWriteLock(true);

    private boolean closed;

    private PseudoTerminal(LibC libc, int master) {
        this.libc = libc;
        this.master = master;
        libc.grantpt(master);
        libc.unlockpt(master);
        byte[] name = new byte[128];
        libc.ptsname_r(master, name, new NativeLong(name.length));
        device = Path.of(Native.toString(name));
        slave = libc.open(device.toString(), LibC.OPEN_FLAGS);
        byte[] termios = new byte[LibC.TERMIOS_BYTES];
        libc.tcgetattr(slave, termios);
        libc.cfmakeraw(termios);
        libc.tcsetattr(slave, LibC.TCSANOW, termios);
    }

    /** Opens a new pseudo-terminal in raw mode, so that it echoes nothing. */
    public static PseudoTerminal open() {
        try {
            LibC libc = Native.load("c", LibC.class);
            return new PseudoTerminal(libc, libc.posix_openpt(LibC.OPEN_FLAGS));
        } catch (LastErrorException fault) {
            throw new FailureException(
                    "no pseudo-terminal can be made (" + fault.getMessage() + ")",
                    "Use Linux, with /dev/pts mounted",
                    fault);
        }
    }

    public Path device() {
        return device;
    }

    /**
     * Gives the device a lasting name, in place of any earlier one. The link goes through this process's descriptor, so
     * that after a kill it leads nowhere, and not to whichever terminal gets the same number next.
     */
    public void linkAs(Path name) throws IOException {
        Path fresh = name.resolveSibling("." + name.getFileName() + ".new");
        Files.deleteIfExists(fresh);
        Files.createSymbolicLink(fresh, Path.of("/proc/self").toRealPath().resolve("fd/" + slave));
        Files.move(fresh, name, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        return Math.max(
                0,
                whenReady(
                        LibC.POLLIN,
                        () -> libc.read(master, buffer, new NativeLong(buffer.length))
                                .longValue()));
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        for (int from = 0; from < bytes.length; ) {
            byte[] rest = Arrays.copyOfRange(bytes, from, bytes.length);
            int count = whenReady(
                    LibC.POLLOUT,
                    () -> libc.write(master, rest, new NativeLong(rest.length)).longValue());
            if (count < 0) {
                return;
            }
            from += count;
        }
    }

    /** Waits for an event and transfers. Returns the number of bytes moved, or -1 on a timeout. */
    private int whenReady(int event, LongSupplier transfer) throws IOException {
        closeLock.readLock().lock();
        try {
            if (closed) {
                throw new IOException("the pseudo-terminal is closed");
            }
            if (libc.poll(new int[] {master, event}, new NativeLong(1), WAIT_MS) == 0) {
                return -1;
            }
            long count = transfer.getAsLong();
            int errno = Native.getLastError();
            if (count < 0 && errno != LibC.EAGAIN && errno != LibC.EINTR) {
                throw new IOException("the pseudo-terminal failed (error " + errno + ")");
            }
            return (int) Math.max(0, count);
        } finally {
            closeLock.readLock().unlock();
        }
    }

    @Override
    public void close() {
        closeLock.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                libc.close(slave);
                libc.close(master);
            }
        } finally {
            closeLock.writeLock().unlock();
        }
    }
}
