package org.cohrelay.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.control.Controller;
import org.cohrelay.control.LoopSettings;
import org.cohrelay.control.RoundResult;
import org.cohrelay.radio.Radio;
import org.cohrelay.recording.DiskAllowance;
import org.cohrelay.recording.RecordingRadio;
import org.cohrelay.recording.ReplayRadio;
import org.cohrelay.recording.RunFolders;
import org.cohrelay.report.RoundReport;
import org.cohrelay.testbed.InProcessRadio;
import org.cohrelay.testbed.Testbed;

/** Each script runs twice: on the radio that records it as one round, and on the radio that replays that. */
class ReplayRadioTest extends RadioContract {
    private static final LoopSettings SETTINGS = Worlds.settings("cohrelay+", 20);
    private static final RoundResult ANY_RESULT =
            new Controller(new InProcessRadio(Worlds.even(1).testbed()), SETTINGS).run(1);

    @Override
    void drive(Testbed testbed, Consumer<Radio> script) {
        try (RecordingRadio recording = new RecordingRadio(
                new InProcessRadio(testbed),
                SETTINGS,
                new DiskAllowance(folder, Long.MAX_VALUE, 0),
                Clock.systemUTC(),
                note -> {})) {
            recording.stations();
            script.accept(recording);
            recording.onRound(new RoundReport(ANY_RESULT, Optional.empty()));
        }
        try (ReplayRadio replay = new ReplayRadio(RunFolders.find(folder, note -> {}), note -> {})) {
            assertThat(replay.nextRound()).hasValue(1);
            script.accept(replay);
        }
    }
}
