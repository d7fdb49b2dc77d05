package org.cohrelay.io.recording;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.cohrelay.iq.sigmf.IqRecording;
import org.cohrelay.iq.sigmf.SampleReader;
import org.cohrelay.radio.Role;

/** Fetches blocks of symbols from a run's SigMF files, with one file open for each receiver. */
final class IqReader implements AutoCloseable {
    /** The data file ends before the block does, as it may after a power cut. */
    static final class TruncatedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        TruncatedException(Path stem) {
            super(stem.getFileName() + ".sigmf-data ends early");
        }
    }

    /** An open file. {@code position} is the index of the next sample that its reader returns. */
    private record Cursor(int part, SampleReader reader, long position) {}

    private final Path run;
    private final Map<Role, Cursor> cursors = new EnumMap<>(Role.class);

    IqReader(Path run) {
        this.run = run;
    }

    short[] read(IqLocation location) {
        double[] iq = new double[2 * location.count()];
        if (!readForward(location, iq)) {
            // Reopen the file: a reader stops at the length that it had when opened, and the run may still be writing.
            Path stem = IqLocation.stem(run, location.receiver(), location.part());
            Cursor previous = cursors.put(
                    location.receiver(),
                    new Cursor(
                            location.part(),
                            IqRecording.open(Path.of(stem + ".sigmf-meta")).reader(0),
                            0));
            if (previous != null) {
                previous.reader().close();
            }
            if (!readForward(location, iq)) {
                throw new TruncatedException(stem);
            }
        }
        short[] quantised = new short[iq.length];
        for (int i = 0; i < quantised.length; i++) {
            quantised[i] = (short) Math.round(iq[i] * 0x1p15);
        }
        return quantised;
    }

    @Override
    public void close() {
        cursors.values().forEach(cursor -> cursor.reader().close());
    }

    private boolean readForward(IqLocation location, double[] iq) {
        Cursor cursor = cursors.get(location.receiver());
        if (cursor == null || cursor.part() != location.part() || cursor.position() > location.start()) {
            return false;
        }
        cursor.reader().skip(location.start() - cursor.position());
        cursors.put(
                location.receiver(),
                new Cursor(location.part(), cursor.reader(), (long) location.start() + location.count()));
        return cursor.reader().read(iq) == location.count();
    }
}
