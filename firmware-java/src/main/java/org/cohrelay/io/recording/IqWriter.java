package org.cohrelay.io.recording;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cohrelay.iq.sigmf.Datatype;
import org.cohrelay.iq.sigmf.SigmfWriter;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.SymbolBlock;
import org.jspecify.annotations.Nullable;

/**
 * Writes one receiver's symbols as a series of SigMF recordings, called parts. Each block is a SigMF capture, since
 * time passes between blocks. A part's metadata is rewritten whole at each commit, so parts are kept short.
 */
final class IqWriter implements Closeable {
    static final int BLOCKS_PER_PART = 500;

    /** An upper bound on the metadata of one block: its capture and its annotation. */
    private static final int BLOCK_METADATA_BYTES = 320;

    /** An upper bound on the rest of a part's metadata. */
    private static final int GLOBAL_METADATA_BYTES = 700;

    private record Block(IqLocation location, SymbolBlock symbols, Order order) {}

    private final Path run;
    private final Role receiver;
    private final List<Block> queued = new ArrayList<>();
    private @Nullable SigmfWriter open;
    private long blocks;
    private int samplesInPart;
    private long bytes;
    private int openPart;
    private boolean committed = true;

    IqWriter(Path run, Role receiver) {
        this.run = run;
        this.receiver = receiver;
    }

    /** Queues a block, and returns where {@link #flush} will write it. */
    IqLocation queue(SymbolBlock symbols, Order order) {
        if (blocks % BLOCKS_PER_PART == 0) {
            samplesInPart = 0;
            bytes += GLOBAL_METADATA_BYTES;
        }
        int part = Math.toIntExact(blocks++ / BLOCKS_PER_PART + 1);
        IqLocation location = new IqLocation(
                receiver, part, samplesInPart, symbols.length(), IqLocation.crc32(symbols.interleaved()));
        queued.add(new Block(location, symbols, order));
        samplesInPart += symbols.length();
        bytes += (long) symbols.length() * Datatype.CI16_LE.bytes() + BLOCK_METADATA_BYTES;
        return location;
    }

    /** An upper bound on the files' size after a flush, the temporary copy of the metadata included. */
    long maxBytes() {
        return bytes + GLOBAL_METADATA_BYTES + Math.min(blocks, BLOCKS_PER_PART) * BLOCK_METADATA_BYTES;
    }

    void flush() throws IOException {
        for (Block block : queued) {
            SigmfWriter writer = writerOf(block.location().part());
            short[] quantised = block.symbols().interleaved();
            double[] iq = new double[quantised.length];
            Arrays.setAll(iq, i -> quantised[i] * 0x1p-15);
            writer.startCapture(
                    Map.of("cohrelay:scale", JournalJson.of(block.symbols().scale())));
            writer.write(iq, block.location().count());
            writer.annotate(
                    block.location().start(),
                    block.location().count(),
                    Map.of(
                            "core:label", OrderJson.kind(block.order()),
                            "cohrelay:round", block.order().round()));
            committed = false;
        }
        queued.clear();
    }

    /** Rewrites the metadata, and syncs both files to the disk. */
    void commit() throws IOException {
        if (open != null && !committed) {
            open.commit();
            committed = true;
        }
    }

    @Override
    public void close() throws IOException {
        if (open != null) {
            open.close();
        }
    }

    private SigmfWriter writerOf(int part) throws IOException {
        if (open == null || part != openPart) {
            close();
            open = new SigmfWriter(
                    IqLocation.stem(run, receiver, part),
                    Datatype.CI16_LE,
                    (double) Band.SAMPLE_RATE_HZ / Band.SAMPLES_PER_SYMBOL,
                    Map.of(
                            "core:description",
                            "Symbols that the " + EnumNames.of(receiver) + " heard: one capture for each slot",
                            "core:extensions",
                            List.of(JournalJson.object()
                                    .put("name", "cohrelay")
                                    .put("version", "1.0.0")
                                    .put("optional", true))));
            openPart = part;
        }
        return open;
    }
}
