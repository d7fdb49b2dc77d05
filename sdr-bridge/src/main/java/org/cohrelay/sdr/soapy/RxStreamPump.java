package org.cohrelay.sdr.soapy;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FailureException;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.station.StreamFault;

/**
 * Copies the receive stream into the ring buffer. A station that is waiting for samples reads the stream on its own
 * thread, and only as far as it needs, which keeps its turnaround short. At other times a background thread drains the
 * stream.
 */
final class RxStreamPump implements AutoCloseable {
    private static final long TIMEOUT_US = 100_000;

    /** Well within the 30 ms or more that the drivers buffer. */
    private static final Duration DRAIN_PERIOD = Duration.ofMillis(5);

    /** A bladeRF's read blocks until it is full, whatever the timeout, and would hold up the station's own read. */
    private static final int MAX_DRAIN_SAMPLES = 1024;

    private static final int MAX_CONSECUTIVE_FAILURES = 20;
    private static final int MAX_CLOCK_MISMATCH_SAMPLES = Band.SAMPLE_RATE_HZ;

    private final SoapyDevice device;
    private final SampleStream stream;
    private final SampleRing ring;
    private final float[] packet = new float[2 * SampleStream.MAX_PACKET_SAMPLES];
    private final ReentrantLock reading = new ReentrantLock(true);
    private final Thread drainer = new Thread(this::drain, "sdr-drain");
    private volatile int consecutiveFailures;
    private volatile long awaitedAtNanos = System.nanoTime();
    private volatile boolean closed;
    private volatile boolean timestampsMissing;

    RxStreamPump(SoapyDevice device, SampleStream stream, SampleRing ring) {
        this.device = device;
        this.stream = stream;
        this.ring = ring;
        drainer.setDaemon(true);
    }

    /** Waits for the first samples of the active stream, and checks their timestamps. */
    void start() {
        while (ring.end() == 0 && !isLost()) {
            read(stream.packet(), TIMEOUT_US);
        }
        if (ring.end() == 0 && timestampsMissing) {
            throw new BadInputException(
                    "the radio's samples carry no time, so it cannot answer a beacon on the right sample",
                    "Use a USRP, a bladeRF or a LimeSDR");
        }
        checkPresent();
        if (Math.abs(ring.countAt(device.timeNs()) - ring.end()) > MAX_CLOCK_MISMATCH_SAMPLES) {
            throw new FailureException(
                    "the radio's clock and the times on its samples disagree",
                    "Bring its firmware, its FPGA image and its library to matching versions");
        }
        drainer.start();
    }

    /** The counter's present value. The stream lags it by whatever is still on its way over USB. */
    long now() {
        try {
            return Math.max(ring.countAt(device.timeNs()), ring.end());
        } catch (FailureException clockUnread) {
            // Too early a time makes a burst late, which the radio then reports.
            return ring.end();
        }
    }

    /**
     * Reads until the ring buffer holds the samples before {@code count}. Throws on a timeout, or after too many failed
     * reads in a row.
     */
    void await(long count) throws StreamFault {
        if (count <= ring.end()) {
            return;
        }
        reading.lock();
        try {
            for (long wanted = count - ring.end(); wanted > 0; wanted = count - ring.end()) {
                int result = read((int) Math.min(wanted, stream.packet()), TIMEOUT_US);
                if (result == SoapyLibrary.TIMEOUT || (result < 0 && isLost())) {
                    throw new StreamFault(
                            StreamFault.Kind.TIMEOUT, "no samples came from the radio (" + stream.nameOf(result) + ")");
                }
            }
        } finally {
            awaitedAtNanos = System.nanoTime();
            reading.unlock();
        }
    }

    void checkPresent() {
        if (isLost()) {
            throw new FailureException("the radio sends no samples", "Check its USB link and its power");
        }
    }

    @Override
    public void close() {
        // Waits for a read in progress, since the stream is freed next.
        reading.lock();
        try {
            closed = true;
        } finally {
            reading.unlock();
        }
    }

    private boolean isLost() {
        return consecutiveFailures >= MAX_CONSECUTIVE_FAILURES;
    }

    private void drain() {
        while (!closed) {
            if (!drainPacket()) {
                LockSupport.parkNanos(DRAIN_PERIOD.toNanos());
            }
        }
    }

    /** Reads one packet without blocking, and returns whether more may be waiting. */
    private boolean drainPacket() {
        boolean stationIsReading = System.nanoTime() - awaitedAtNanos < DRAIN_PERIOD.toNanos();
        if (stationIsReading || reading.hasQueuedThreads() || !reading.tryLock()) {
            return false;
        }
        try {
            return !closed && read(Math.min(MAX_DRAIN_SAMPLES, stream.packet()), 0) > 0;
        } finally {
            reading.unlock();
        }
    }

    /** Returns how many samples were added, or an error code. */
    private int read(int count, long timeoutUs) {
        SampleStream.Read read = stream.read(packet, count, timeoutUs);
        int result = read.result() == 0 ? SoapyLibrary.TIMEOUT : read.result();
        if (result > 0 && !read.has(SoapyLibrary.HAS_TIME)) {
            timestampsMissing = true;
            result = SoapyLibrary.NOT_SUPPORTED;
        }
        if (result > 0) {
            ring.add(packet, result, read.timeNs());
            consecutiveFailures = 0;
        } else if (result != SoapyLibrary.TIMEOUT || timeoutUs > 0) {
            consecutiveFailures = Math.min(MAX_CONSECUTIVE_FAILURES, consecutiveFailures + 1);
        }
        if (result > 0 ? read.has(SoapyLibrary.END_ABRUPT) : result != SoapyLibrary.TIMEOUT) {
            ring.markGap();
        }
        return result;
    }
}
