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
 * One receiver's symbols, as a series of SigMF pairs. Each block is a capture, since time passes between blocks. A
 * pair's metadata is rewritten whole, so pairs are kept short.
 */
final class IqWriter implements Closeable {
    static final int BLOCKS_IN_PART = 500;

    /** More than a block's capture and annotation take in the metadata. */
    private static final int DESCRIPTION_BYTES = 320;

    /** More than the rest of a pair's metadata takes. */
    private static final int HEADING_BYTES = 700;

    private record Block(IqLocation place, SymbolBlock symbols, Order order) {}

    private final Path run;
    private final Role receiver;
    private final List<Block> queued = new ArrayList<>();
    private @Nullable SigmfWriter open;
    private long blocks;
    private int samplesInPart;
    private long bytes;
    private int openPart;
    private boolean described = true;

    IqWriter(Path run, Role receiver) {
        this.run = run;
        this.receiver = receiver;
    }

    /** Tells where {@link #flush} will put the block. */
    IqLocation queue(SymbolBlock symbols, Order order) {
        if (blocks % BLOCKS_IN_PART == 0) {
            samplesInPart = 0;
            bytes += HEADING_BYTES;
        }
        int part = Math.toIntExact(blocks++ / BLOCKS_IN_PART + 1);
        IqLocation place = new IqLocation(
                receiver, part, samplesInPart, symbols.length(), IqLocation.crc32(symbols.interleaved()));
        queued.add(new Block(place, symbols, order));
        samplesInPart += symbols.length();
        bytes += (long) symbols.length() * Datatype.CI16_LE.bytes() + DESCRIPTION_BYTES;
        return place;
    }

    /** The most that the files take once the queued blocks are in them, with the draft of the metadata beside it. */
    long mostBytes() {
        return bytes + HEADING_BYTES + Math.min(blocks, BLOCKS_IN_PART) * DESCRIPTION_BYTES;
    }

    void flush() throws IOException {
        for (Block block : queued) {
            SigmfWriter writer = writerOf(block.place().part());
            short[] steps = block.symbols().interleaved();
            double[] iq = new double[steps.length];
            Arrays.setAll(iq, i -> steps[i] * 0x1p-15);
            writer.startCapture(
                    Map.of("cohrelay:scale", JournalJson.of(block.symbols().scale())));
            writer.write(iq, block.place().count());
            writer.annotate(
                    block.place().start(),
                    block.place().count(),
                    Map.of(
                            "core:label", OrderJson.kind(block.order()),
                            "cohrelay:round", block.order().round()));
            described = false;
        }
        queued.clear();
    }

    /** Brings the metadata up to date, and everything onto the disk itself. */
    void commit() throws IOException {
        if (open != null && !described) {
            open.commit();
            described = true;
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
