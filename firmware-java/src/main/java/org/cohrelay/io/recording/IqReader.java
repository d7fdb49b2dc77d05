package org.cohrelay.io.recording;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.cohrelay.iq.sigmf.IqRecording;
import org.cohrelay.iq.sigmf.SampleReader;
import org.cohrelay.radio.Role;

/** Fetches blocks of symbols from a run's SigMF files, with one file open for each receiver. */
final class IqReader implements AutoCloseable {
    /** The samples end before the block does, as they may after a power cut. */
    static final class CutShort extends RuntimeException {
        private static final long serialVersionUID = 1;

        CutShort(Path stem) {
            super(stem.getFileName() + ".sigmf-data ends early");
        }
    }

    /** {@code position}: of the next sample that the reader will give. */
    private record Cursor(int part, SampleReader reader, long position) {}

    private final Path run;
    private final Map<Role, Cursor> cursors = new EnumMap<>(Role.class);

    IqReader(Path run) {
        this.run = run;
    }

    short[] read(IqLocation place) {
        double[] iq = new double[2 * place.count()];
        if (!readOn(place, iq)) {
            // A reader stops where its file ended when it was opened, and the run may still be going on.
            Path stem = IqLocation.stem(run, place.receiver(), place.part());
            Cursor former = cursors.put(
                    place.receiver(),
                    new Cursor(
                            place.part(),
                            IqRecording.open(Path.of(stem + ".sigmf-meta")).reader(0),
                            0));
            if (former != null) {
                former.reader().close();
            }
            if (!readOn(place, iq)) {
                throw new CutShort(stem);
            }
        }
        short[] steps = new short[iq.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (short) Math.round(iq[i] * 0x1p15);
        }
        return steps;
    }

    @Override
    public void close() {
        cursors.values().forEach(cursor -> cursor.reader().close());
    }

    private boolean readOn(IqLocation place, double[] iq) {
        Cursor cursor = cursors.get(place.receiver());
        if (cursor == null || cursor.part() != place.part() || cursor.position() > place.start()) {
            return false;
        }
        cursor.reader().skip(place.start() - cursor.position());
        cursors.put(place.receiver(), new Cursor(place.part(), cursor.reader(), (long) place.start() + place.count()));
        return cursor.reader().read(iq) == place.count();
    }
}
