package org.cohrelay.io.recording;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.base.BadInputException;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.radio.StationInfo;

/** Streams the whole rounds of one recorded run. */
final class RunReader implements AutoCloseable {
    private final JournalLines lines;
    private final IqReader iq;
    private final Consumer<String> notes;
    private final ControllerSettings settings;
    private List<StationInfo> stations = List.of();
    private long lastRound;
    private boolean iqAltered;

    RunReader(Path run, Consumer<String> notes) {
        Path journal = run.resolve(RunFolders.JOURNAL);
        this.notes = notes;
        iq = new IqReader(run);
        lines = new JournalLines(journal);
        try {
            settings = HeaderJson.read(lines.next().orElseThrow(() -> lines.damaged("it is cut short")), journal);
        } catch (IllegalArgumentException | BadInputException fault) {
            lines.close();
            throw fault instanceof BadInputException ? fault : lines.damaged(String.valueOf(fault.getMessage()));
        }
    }

    ControllerSettings settings() {
        return settings;
    }

    /** Empty at the end, with a note if that is not where the run ended. */
    Optional<RecordedRound> next() {
        JsonNode line = lines.next().orElse(null);
        try {
            if (line == null) {
                return endedEarly("the run was killed, the disk was full, or it is still being written");
            }
            if (line.has("end")) {
                String reason = JournalJson.text(line, "end");
                return reason.equals(WriteBehindQueue.FINISHED) ? Optional.empty() : endedEarly(reason);
            }
            iqAltered = false;
            RecordedRound round = RoundLine.read(line, stations, this::symbols);
            if (round.number() <= lastRound) {
                throw lines.damaged("round " + round.number() + " follows round " + lastRound);
            }
            stations = round.stations();
            lastRound = round.number();
            return Optional.of(round);
        } catch (IqReader.CutShort cut) {
            return endedEarly(String.valueOf(cut.getMessage()));
        } catch (IllegalArgumentException fault) {
            throw lines.damaged(String.valueOf(fault.getMessage()));
        }
    }

    /** Whether the last round's IQ is not what was written. */
    boolean iqAltered() {
        return iqAltered;
    }

    @Override
    public void close() {
        try (lines) {
            iq.close();
        }
    }

    private short[] symbols(IqLocation place) {
        short[] steps = iq.read(place);
        iqAltered |= IqLocation.crc32(steps) != place.crc32();
        return steps;
    }

    private Optional<RecordedRound> endedEarly(String reason) {
        notes.accept("The recording is cut off "
                + (lastRound == 0 ? "before its first round" : "after round " + lastRound) + ": " + reason + ".");
        return Optional.empty();
    }
}
