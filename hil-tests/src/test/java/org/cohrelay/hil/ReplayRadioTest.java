package org.cohrelay.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.control.Controller;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.control.RoundResult;
import org.cohrelay.io.recording.DiskQuota;
import org.cohrelay.io.recording.RecordingRadio;
import org.cohrelay.io.recording.ReplayRadio;
import org.cohrelay.io.recording.RunFolders;
import org.cohrelay.radio.Radio;
import org.cohrelay.sim.testbed.InProcessRadio;
import org.cohrelay.sim.testbed.Testbed;
import org.cohrelay.telemetry.report.RoundReport;

/** Each script runs twice: on the radio that records it as one round, and on the radio that replays that. */
class ReplayRadioTest extends RadioContract {
    private static final ControllerSettings SETTINGS = Worlds.settings("cohrelay+", 20);
    private static final RoundResult ANY_RESULT =
            new Controller(new InProcessRadio(Worlds.even(1).testbed()), SETTINGS).run(1);

    @Override
    void drive(Testbed testbed, Consumer<Radio> script) {
        try (RecordingRadio recording = new RecordingRadio(
                new InProcessRadio(testbed),
                SETTINGS,
                new DiskQuota(folder, Long.MAX_VALUE, 0),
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
