package org.cohrelay.iq.sigmf;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes one channel as a SigMF pair. The metadata is replaced atomically and only after the samples that it describes
 * are on disk, so the pair opens however the process ends. Captures and annotations are held in memory and rewritten by
 * each {@link #commit}: start a new pair now and then in a long run. For one thread.
 *
 * <p>Fields are SigMF keys with values that Jackson can write, such as {@code Map.of("core:frequency", 2.45e9)}.
 */
public final class SigmfWriter implements Closeable {
    private static final String SIGMF_VERSION = "1.2.5";
    private static final String START = "core:sample_start";
    private static final int BLOCK_BYTES = 1 << 16;
    private static final ObjectMapper JSON = new ObjectMapper();

    private record Annotation(long start, Map<String, Object> fields) {}

    private final Path metaFile;
    private final Datatype datatype;
    private final FileChannel data;
    private final ByteBuffer block;
    private final MessageDigest digest = Inspection.sha512();
    private final Map<String, Object> global = new LinkedHashMap<>();
    private final Map<Long, Map<String, Object>> captures = new TreeMap<>();
    private final List<Annotation> annotations = new ArrayList<>();
    private long samples;
    private boolean failed;

    /**
     * Starts {@code stem.sigmf-data} and {@code stem.sigmf-meta}, neither of which may exist yet.
     *
     * @param datatype {@link Datatype#CF32_LE} or {@link Datatype#CI16_LE}
     */
    public SigmfWriter(Path stem, Datatype datatype, double sampleRateHz, Map<String, ?> globalFields)
            throws IOException {
        if (!datatype.equals(Datatype.CF32_LE) && !datatype.equals(Datatype.CI16_LE)) {
            throw new IllegalArgumentException("cannot write " + datatype);
        }
        this.metaFile = Path.of(stem + RecordingLocator.META);
        if (Files.exists(metaFile)) {
            throw new FileAlreadyExistsException(metaFile.toString());
        }
        this.datatype = datatype;
        this.block = ByteBuffer.allocate(BLOCK_BYTES).order(datatype.order());
        global.put("core:datatype", datatype.toString());
        global.put("core:version", SIGMF_VERSION);
        global.put("core:sample_rate", sampleRateHz);
        global.put("core:recorder", "CohRelay");
        global.putAll(sorted(globalFields));
        Path dataFile = Path.of(stem + RecordingLocator.DATA);
        this.data = FileChannel.open(dataFile, CREATE_NEW, WRITE);
        try {
            commit();
        } catch (IOException fault) {
            data.close();
            Files.deleteIfExists(dataFile);
            throw fault;
        }
    }

    /** How many samples have been written, which is the index of the next. */
    public long samples() {
        return samples;
    }

    /** Starts a capture at the next sample. */
    public void startCapture(Map<String, ?> fields) {
        Map<String, Object> capture = sorted(fields);
        capture.put(START, samples);
        captures.put(samples, capture);
    }

    public void annotate(long sampleStart, long sampleCount, Map<String, ?> fields) {
        Map<String, Object> annotation = sorted(fields);
        annotation.put(START, sampleStart);
        annotation.put("core:sample_count", sampleCount);
        annotations.add(new Annotation(sampleStart, annotation));
    }

    /**
     * Appends the first {@code count} samples, interleaved I and Q, with full scale 1. As ci16_le they are rounded and
     * clipped. If this fails the writer takes no more.
     */
    public void write(double[] iq, int count) throws IOException {
        refuseAfterFailure();
        failed = true;
        boolean asFloats = datatype.equals(Datatype.CF32_LE);
        for (int i = 0; i < 2 * count; i++) {
            if (asFloats) {
                block.putFloat((float) iq[i]);
            } else {
                block.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.rint(iq[i] * 0x1p15))));
            }
            if (!block.hasRemaining() || i == 2 * count - 1) {
                digest.update(block.flip().duplicate());
                writeAll(data, block);
                block.clear();
            }
        }
        samples += count;
        failed = false;
    }

    /** Makes everything so far survive a crash or a power cut. */
    public void commit() throws IOException {
        refuseAfterFailure();
        data.force(false);
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("global", global);
        document.put("captures", captures.values());
        document.put("annotations", inOrder(annotations));
        Path draft = Path.of(metaFile + ".tmp");
        try {
            try (FileChannel file = FileChannel.open(draft, CREATE, TRUNCATE_EXISTING, WRITE)) {
                writeAll(
                        file,
                        ByteBuffer.wrap(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(document)));
                file.force(false);
            }
            Files.move(draft, metaFile, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Commits, with the checksum of the samples; or, after a write that failed, without that write or the checksum. */
    @Override
    public void close() throws IOException {
        try (data) {
            if (!data.isOpen()) {
                return;
            }
            if (failed) {
                data.truncate(samples * datatype.bytes());
                captures.remove(samples);
                failed = false;
            } else {
                global.put("core:sha512", HexFormat.of().formatHex(digest.digest()));
            }
            commit();
        }
    }

    private void refuseAfterFailure() throws IOException {
        if (failed) {
            throw new IOException("an earlier write to the samples of " + metaFile + " failed");
        }
    }

    /** Sorted, so that the same fields always give the same file. */
    private static Map<String, Object> sorted(Map<String, ?> fields) {
        return new TreeMap<>(fields);
    }

    private static List<Map<String, Object>> inOrder(List<Annotation> annotations) {
        return annotations.stream()
                .sorted(Comparator.comparingLong(Annotation::start))
                .map(Annotation::fields)
                .toList();
    }

    private static void writeAll(FileChannel file, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }
}
