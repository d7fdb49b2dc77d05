package org.cohrelay.io.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cohrelay.cli.Invocation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private static final String SMALL = "--nodes 4 --rounds 6 --json";

    @TempDir
    static Path recorded;

    private static List<String> printed = List.of();

    @TempDir
    Path folder;

    @BeforeAll
    static void recordOnce() {
        printed = Runs.record(recorded, SMALL).out().lines().toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--nodes 5 --rounds 9 --outage relay:3-5 --function mean,variance,geometric-mean,count-above:20,histogram:15:25:4",
                "--nodes 6 --rounds 8 --policy optimal --node-power-mw 0.5 --bursts 0.2 --coherence-time 1 --seed -7 --json",
                "--nodes 2 --rounds 5 --policy aircomp --shared-reference --outage sink:2-3 --json",
                "--nodes 65 --rounds 1 --impairments ideal --shared-reference --json"
            })
    void printsWhatTheRunPrinted(String options) {
        Invocation run = Runs.record(folder, options);

        Invocation replay = Invocation.of("replay", folder, "--check", "--json=" + options.contains("--json"));

        assertThat(replay.out()).isEqualTo(run.out()).contains("round");
        assertThat(replay.err()).isEqualTo(run.err().replaceFirst("note: Recording to .*\n", ""));
        assertThat(replay.status()).isZero();
    }

    @Test
    void theValuesComeFromTheIq() throws IOException {
        Runs.copy(recorded, folder);
        Path data = folder.resolve("sink-0001.sigmf-data");
        ByteBuffer iq = ByteBuffer.wrap(Files.readAllBytes(data)).order(ByteOrder.LITTLE_ENDIAN);
        // The last slot's middle symbols are data, and its last is a probe.
        for (int at : List.of(iq.limit() - 4 * 128, iq.limit() - 4)) {
            iq.putShort(at, (short) (iq.getShort(at) ^ 0x100));
        }
        Files.write(data, iq.array());

        Invocation replay = Runs.replay(folder);

        assertThat(replay.out().lines().limit(5)).isEqualTo(printed.subList(0, 5));
        JsonNode before = JournalJson.MAPPER.readTree(printed.get(5));
        JsonNode after = Runs.rounds(replay).get(5);
        assertThat(after.at("/values/mean")).isNotEqualTo(before.at("/values/mean"));
        assertThat(after.get("measured_mse")).isNotEqualTo(before.get("measured_mse"));
        assertThat(replay.err())
                .contains("Round 6 differs from the recording: the IQ on disk is not what was recorded");
        assertThat(Invocation.of("replay", folder, "--check").status()).isEqualTo(1);
    }

    @Test
    void aTruncatedJournalReplaysUpToItsLastCompleteRound() throws IOException {
        Runs.copy(recorded, folder);
        Path journal = folder.resolve("journal.jsonl");
        String whole = Files.readString(journal);
        for (int end = whole.indexOf('\n'); end < whole.length() - 1; end = whole.indexOf('\n', end + 1)) {
            int rounds = (int) whole.substring(0, end).lines().count() - 1;
            for (String tail : List.of("", whole.substring(end + 1, whole.indexOf('\n', end + 1)), "{\"rou\0\0\0")) {
                Files.writeString(journal, whole.substring(0, end + 1) + tail);

                Invocation replay = Runs.replay(folder);

                assertThat(replay.out().lines()).isEqualTo(printed.subList(0, rounds));
                assertThat(replay.err()).contains("cut off").doesNotContain("differs");
            }
        }
    }

    @Test
    void iqThatAPowerCutLostEndsTheReplayAtTheRoundBefore() throws IOException {
        Runs.copy(recorded, folder);
        Path data = folder.resolve("sink-0001.sigmf-data");
        Files.write(data, Arrays.copyOf(Files.readAllBytes(data), (int) Files.size(data) - 7));

        Invocation replay = Runs.replay(folder);

        assertThat(replay.out().lines()).isEqualTo(printed.subList(0, 5));
        assertThat(replay.err()).contains("cut off after round 5: sink-0001.sigmf-data ends early");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\":2 | \"version\":3 | version 3 of the format, and this CohRelay reads up to version 2",
                "cohrelay-recording | other | it is not a CohRelay recording",
                "\"theta\":0.5 | \"theta\":5 | line 1: theta must be from 0 to 1",
                "\"round\":3, | \"round\":3 | line 4: it is not JSON",
                "\"round\":3, | \"round\":2, | line 4: round 2 follows round 2",
                "\"noise_power\" | \"noise\" | line 2: \"noise_power\" is missing",
                "\"sent\" | \"lost\" | line 2: \"lost\" is not a known value in this format",
                "\"count\":512 | \"count\":2000000000 | line 2: there cannot be 2000000000 symbols",
                "\"part\":1 | \"part\":7 | -0007.sigmf-meta: there is no such file"
            })
    void aRecordingThatCannotBeReadIsRefusedWithItsCause(String from, String to, String cause) throws IOException {
        Runs.copy(recorded, folder);
        Runs.editJournal(folder, journal -> journal.replace(from, to));

        Invocation replay = Invocation.of("replay", folder);

        assertThat(replay.status()).isEqualTo(2);
        assertThat(replay.err()).contains(cause).hasLineCount(1);
    }

    @Test
    void aSecondRunGetsAFolderOfItsOwn() {
        assertThat(Invocation.of("replay", folder).err()).contains("holds no recording");
        String first = Runs.record(folder, "--nodes 1 --rounds 1 --json").out();
        String second = Runs.record(folder, "--nodes 1 --rounds 2 --json").out();

        assertThat(Runs.replay(folder.resolve("run-0001")).out()).isEqualTo(first);
        assertThat(Runs.replay(folder).out()).isEqualTo(second);
        assertThat(Runs.replay(folder).err()).contains("run-0002, the latest of 2 runs");
    }

    @Test
    void theQuotaEndsTheRecordingButNotTheRoundsAndHoldsAcrossRuns() throws IOException {
        long quota = RunFolders.bytesIn(recorded) + 40_000;
        String limit = " --record-quota-mb " + quota / 1e6;

        Invocation run = Runs.record(folder, "--nodes 4 --rounds 40 --json" + limit);
        Invocation replay = Runs.replay(folder);

        assertThat(run.out()).hasLineCount(40).startsWith(replay.out());
        assertThat(run.err())
                .contains("stopped after round " + replay.out().lines().count() + ": ");
        assertThat(replay.err()).contains("--record-quota-mb");
        assertThat(RunFolders.bytesIn(folder)).isBetween(quota * 3 / 4, quota);
        assertThat(Runs.record(folder, SMALL + limit).err()).contains("Nothing is recorded");
        assertThat(RunFolders.bytesIn(folder)).isLessThanOrEqualTo(quota);
    }

    @Test
    void roundsGoOnWithNoRoomOrNoFolder() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        for (Invocation run : List.of(
                Runs.record(folder, SMALL + " --record-min-free-mb 1e12"), Runs.record(file.resolve("below"), SMALL))) {
            assertThat(run.out().lines()).isEqualTo(printed);
            assertThat(run.err()).contains("Nothing is recorded");
        }
        assertThat(folder.toFile().list()).containsExactly("file");
        assertThat(Invocation.of("run", "--record", file).status()).isEqualTo(2);
    }
}
