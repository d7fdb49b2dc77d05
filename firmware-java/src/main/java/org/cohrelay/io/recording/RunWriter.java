package org.cohrelay.io.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;

/**
 * Writes one run: a journal with a line for each round, and the IQ. A round's IQ is written before its line, so a
 * complete line means a complete round, however the program ends.
 */
final class RunWriter implements RoundSink {
    /** Space reserved for the line that says why the recording ended. */
    private static final int LAST_LINE_BYTES = 512;

    /** No run is started with less room than this, or a restarting service would leave many near-empty runs. */
    private static final int MIN_RUN_BYTES = 16_000;

    private final DiskQuota quota;
    private final long earlierBytes;
    private final Path run;
    private final FileChannel journal;
    private final IqWriter sink;
    private final IqWriter relay;
    private List<StationInfo> stations = List.of();
    private long journalBytes;

    RunWriter(DiskQuota quota, ControllerSettings settings) throws IOException {
        this.quota = quota;
        Files.createDirectories(quota.folder());
        earlierBytes = RunFolders.bytesIn(quota.folder());
        quota.require(earlierBytes, MIN_RUN_BYTES);
        run = RunFolders.createNext(quota.folder());
        sink = new IqWriter(run, Role.SINK);
        relay = new IqWriter(run, Role.RELAY);
        journal = FileChannel.open(
                run.resolve(RunFolders.JOURNAL), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            writeLine(JournalJson.MAPPER.writeValueAsBytes(HeaderJson.write(settings)));
        } catch (IOException fault) {
            journal.close();
            throw fault;
        }
    }

    Path folder() {
        return run;
    }

    @Override
    public void append(RecordedRound round, Instant time) throws IOException {
        long before = maxBytes();
        byte[] line = JournalJson.MAPPER.writeValueAsBytes(RoundLine.write(
                round,
                time,
                stations,
                (receiver, symbols, order) -> (receiver == Role.SINK ? sink : relay).queue(symbols, order)));
        quota.require(before, maxBytes() - before + line.length + LAST_LINE_BYTES);
        sink.flush();
        relay.flush();
        writeLine(line);
        stations = round.stations();
    }

    @Override
    public void commit() throws IOException {
        sink.commit();
        relay.commit();
        journal.force(false);
    }

    @Override
    public void end(String reason) throws IOException {
        writeLine(JournalJson.MAPPER.writeValueAsBytes(JournalJson.object().put("end", reason)));
    }

    @Override
    public void close() throws IOException {
        try (journal;
                sink;
                relay) {
            journal.force(false);
        }
    }

    private long maxBytes() {
        return earlierBytes + journalBytes + sink.maxBytes() + relay.maxBytes();
    }

    /** Appends a line, after truncating any partial line that a failed write left. */
    private void writeLine(byte[] json) throws IOException {
        journal.truncate(journalBytes);
        ByteBuffer line =
                ByteBuffer.allocate(json.length + 1).put(json).put((byte) '\n').flip();
        while (line.hasRemaining()) {
            journal.write(line);
        }
        journalBytes += line.limit();
    }
}
