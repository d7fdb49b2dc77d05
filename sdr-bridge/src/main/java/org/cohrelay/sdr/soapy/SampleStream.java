package org.cohrelay.sdr.soapy;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.NativeLongByReference;
import com.sun.jna.ptr.PointerByReference;

/** One SoapySDR stream of complex floats, with a buffer of one packet. One thread at a time. */
final class SampleStream implements AutoCloseable {
    /** Caps the packet size, since some drivers report their whole queue as their MTU. */
    static final int MAX_PACKET_SAMPLES = 4096;

    private static final int SAMPLE_BYTES = 2 * Float.BYTES;

    private final SoapyLibrary library;
    private final Pointer device;
    private final Pointer stream;
    private final int packet;
    private final Memory buffer = new Memory((long) SAMPLE_BYTES * MAX_PACKET_SAMPLES);
    private final PointerByReference buffers = new PointerByReference(buffer);
    private final NativeLongByReference channelMask = new NativeLongByReference();

    /** {@code result}: a count of samples, or a negative error code. */
    record Read(int result, int flags, long timeNs) {
        boolean has(int flag) {
            return (flags & flag) != 0;
        }
    }

    SampleStream(SoapyDevice device, Pointer stream) {
        this.library = device.library;
        this.device = device.handle;
        this.stream = stream;
        long mtu = library.getStreamMTU(this.device, stream).longValue();
        packet = mtu > 0 && mtu < MAX_PACKET_SAMPLES ? (int) mtu : MAX_PACKET_SAMPLES;
    }

    /** The maximum number of samples that one read or write moves. */
    int packet() {
        return packet;
    }

    void activate() {
        int code = library.activateStream(device, stream, 0, 0, new NativeLong(0));
        if (code != 0) {
            throw SoapyDevice.failure("start a stream", library.lastStatus() != 0 ? library.lastError() : nameOf(code));
        }
    }

    Read read(float[] into, int count, long timeoutUs) {
        int[] flags = {0};
        long[] timeNs = {0};
        int result = library.readStream(
                device, stream, buffers, new NativeLong(count), flags, timeNs, new NativeLong(timeoutUs));
        if (result > 0) {
            buffer.read(0, into, 0, 2 * result);
        }
        return new Read(result, flags[0], timeNs[0]);
    }

    /** Returns how many samples were taken, or an error code. */
    int write(float[] iq, int from, int count, int flags, long timeNs, long timeoutUs) {
        buffer.write(0, iq, 2 * from, 2 * count);
        return library.writeStream(
                device, stream, buffers, new NativeLong(count), new int[] {flags}, timeNs, new NativeLong(timeoutUs));
    }

    /**
     * Takes the oldest pending status event, and returns its code: 0 for a harmless one, and TIMEOUT when there is
     * none.
     */
    int pollStatus() {
        return library.readStreamStatus(device, stream, channelMask, new int[1], new long[1], new NativeLong(0));
    }

    String nameOf(int code) {
        return library.SoapySDR_errToStr(code);
    }

    /** A radio that has been unplugged fails both calls, and nothing more can be done about that. */
    @Override
    public void close() {
        library.deactivateStream(device, stream, 0, 0);
        library.closeStream(device, stream);
        buffer.close();
    }
}
