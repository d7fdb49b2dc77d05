package org.cohrelay.io.sensor;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FileFaults;
import org.jspecify.annotations.Nullable;

/** Reads a sensor file over and over on a thread of its own, since one read of a 1-Wire thermometer takes 750 ms. */
public final class SensorPoller {
    private static final Duration MAX_INITIAL_AGE = Duration.ofDays(365);

    private final Path file;
    private final SensorFile sensor;
    private final LatestReading reading;
    private final Supplier<Instant> wallClock;
    private @Nullable FileTime modified;
    private long modifiedAtNanos;
    private long polledAtNanos;

    SensorPoller(Path file, LatestReading reading, Supplier<Instant> wallClock) {
        this.file = file;
        this.sensor = new SensorFile(file);
        this.reading = reading;
        this.wallClock = wallClock;
    }

    /** Starts to poll. An unreadable file is refused now; a later failure only leaves the node without a reading. */
    public static void follow(Path file, Duration interval, LatestReading reading) {
        try {
            file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
        } catch (IOException fault) {
            throw FileFaults.unreadable(file, fault);
        }
        if (!Files.isRegularFile(file)) {
            throw BadInputException.inFile(
                    file,
                    "it is not a sensor's file",
                    "Name one such as temp1_input, in_temp_raw or w1_slave, or give a pipe to --readings");
        }
        SensorPoller poller = new SensorPoller(file, reading, Instant::now);
        Thread thread = new Thread(() -> poller.pollForEver(interval), "sensor");
        thread.setDaemon(true);
        thread.start();
    }

    /** Reads once. The reading is dated from the start of the read, so that one which hung does not count as fresh. */
    void poll() {
        long startedAt = reading.now();
        try {
            long takenAt = sensor.isLive() ? startedAt : lastChange(startedAt);
            reading.update(sensor.read(), takenAt);
            if (!reading.isFresh(takenAt)) {
                throw new UnreadableException("its value is older than --reading-max-age");
            }
        } catch (UnreadableException fault) {
            reading.invalidate(file + " fails: " + fault.getMessage());
        }
    }

    private void pollForEver(Duration interval) {
        while (true) {
            poll();
            LockSupport.parkNanos(interval.toNanos());
        }
    }

    /** The wall clock may jump, so it only dates the first value. A later one was written since the poll before. */
    private long lastChange(long nowNanos) throws UnreadableException {
        FileTime time;
        try {
            time = Files.getLastModifiedTime(file);
        } catch (IOException fault) {
            throw new UnreadableException("it has gone");
        }
        if (modified == null) {
            Duration age = Duration.between(time.toInstant(), wallClock.get()).abs();
            modifiedAtNanos = nowNanos - (age.compareTo(MAX_INITIAL_AGE) < 0 ? age : MAX_INITIAL_AGE).toNanos();
        } else if (!time.equals(modified)) {
            modifiedAtNanos = polledAtNanos;
        }
        modified = time;
        polledAtNanos = nowNanos;
        return modifiedAtNanos;
    }
}
