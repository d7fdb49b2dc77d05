package org.cohrelay.runtime;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cohrelay.io.recording.RunFolders;
import org.cohrelay.io.recording.RunReplay;

/**
 * Computes a recorded run again from its IQ samples, and compares each round with the recording: what {@code cohrelay
 * replay} does. Only {@link #stop} may be called from another thread.
 */
public final class Replay implements Iterable<ReplayedRound>, AutoCloseable {
    private final RunReplay replay;
    private volatile boolean stopped;

    private Replay(RunReplay replay) {
        this.replay = replay;
    }

    /** Opens one run's folder, or the latest run in the folder of a {@link Recording}. */
    public static Replay open(Path folder) {
        return open(folder, note -> {});
    }

    /** As {@link #open(Path)}, with a listener for warnings, such as that the recording was cut off. */
    public static Replay open(Path folder, Consumer<String> onNote) {
        return new Replay(new RunReplay(RunFolders.find(folder, onNote), onNote));
    }

    /** Computes the next round. Empty after the last complete one, or once the replay is stopped or closed. */
    public Optional<ReplayedRound> next() {
        return stopped ? Optional.empty() : replay.next().map(ReplayedRound::new);
    }

    /** The remaining rounds, each computed as the stream needs it. */
    public Stream<ReplayedRound> stream() {
        return Sequences.untilEmpty(this::next);
    }

    /** The remaining rounds. */
    @Override
    public Iterator<ReplayedRound> iterator() {
        return stream().iterator();
    }

    /** Ends the replay after the round in progress. It must still be closed. */
    public void stop() {
        stopped = true;
    }

    /** Closes the recording's files. */
    @Override
    public void close() {
        stop();
        replay.close();
    }
}
