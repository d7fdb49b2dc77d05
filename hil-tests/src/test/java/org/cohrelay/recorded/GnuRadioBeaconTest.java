package org.cohrelay.recorded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.iq.sigmf.IqRecording;
import org.cohrelay.iq.sigmf.SampleReader;
import org.cohrelay.phy.waveform.BlockModem;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.phy.waveform.Pilots;
import org.cohrelay.radio.AirFormat;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.SyncMode;
import org.cohrelay.station.Station;
import org.cohrelay.station.Transceiver;
import org.junit.jupiter.api.Test;

/** The sink's beacon through GNU Radio's channel model. The figures here are those of make-gnuradio-beacon.py. */
class GnuRadioBeaconTest {
    private static final Path CAPTURE = RecordedFixtures.fixture("gnuradio-beacon.sigmf-meta");
    private static final double CARRIER_HZ = 2.45e9;
    private static final double STRETCH = 15e-6;
    private static final double START = 3997 * (1 + STRETCH);
    private static final double OFFSET_HZ = -STRETCH * (CARRIER_HZ + 250e3);

    @Test
    void estimateFindsIt() throws IOException {
        JsonNode detections = RecordedFixtures.json("estimate", CAPTURE, "--pilot", "sink-beacon")
                .get(0)
                .get("detections");

        assertThat(detections).singleElement().satisfies(frame -> {
            assertThat(frame.get("start").doubleValue()).isCloseTo(START, within(0.3));
            assertThat(frame.get("cfo_hz").doubleValue()).isCloseTo(OFFSET_HZ, within(2.0));
            assertThat(frame.get("gain_db").doubleValue()).isCloseTo(20 * Math.log10(0.125), within(0.3));
            assertThat(frame.get("correlation").doubleValue()).isCloseTo(Math.sqrt(0.5), within(0.02));
        });
    }

    @Test
    void aNodeLocksToItAndAnswersOnTheSendersTimeAndCarrier() {
        PilotOrder pilot = new PilotOrder(0, PilotOrder.Pilot.NONE, new PilotOrder.Pilot(1, 0));
        Order order = new Order.Sounding(
                1,
                new FrameConfig(AirFormat.VERSION_1, SyncMode.FREE_RUNNING, false, 5, 2, 10, 10),
                Map.of("n1", pilot));
        FrameTiming timing = FrameTiming.of(order);
        Playback radio = new Playback((long) START - timing.beaconStart(Hop.SINK) + 700);

        HopReport hop = Station.node("n1", 10, 1, radio, round -> 0)
                .arm()
                .begin(order)
                .finish()
                .on(Hop.SINK);

        assertThat(hop.outcome()).isEqualTo(HopReport.Outcome.SENT);
        assertThat(hop.beaconSnrDb())
                .as("0 dB a sample, at eight samples a symbol")
                .isEqualTo(9);
        double due = START + (timing.slotStart() - BlockModem.GUARD) * (1 + STRETCH);
        assertThat((double) radio.sentAt).isCloseTo(due - 0.5, within(0.7));
        // Compare with the sender's carrier, continued. channel_model's mixer has phase 0 at its first output.
        Samples expected = BlockModem.modulate(Pilots.shifted(0));
        Complex match = Complex.ZERO;
        for (int n = 0; n < expected.length(); n++) {
            double time = (double) radio.sentAt + n;
            double cycles = 0.25 * (time - START) / (1 + STRETCH) - STRETCH * CARRIER_HZ / 1e6 * time + 40.0 / 360;
            match = match.plus(radio.sent
                    .get(n)
                    .times(expected.get(n).conjugate())
                    .times(Complex.polar(1, -2 * Math.PI * cycles)));
        }
        assertThat(Math.toDegrees(match.phase())).isCloseTo(0, within(6.0));
        assertThat(match.magnitude()
                        / Math.sqrt(radio.sent.energy(0, expected.length()) * expected.energy(0, expected.length())))
                .isGreaterThan(0.98);
    }

    /**
     * A radio that receives the capture, indexed by its sample counter, and keeps the burst that it is given to send.
     */
    private static final class Playback implements Transceiver {
        private final Samples capture;
        private final long armedAt;
        private Samples sent = Samples.zeros(0);
        private long sentAt;

        Playback(long armedAt) {
            this.armedAt = armedAt;
            IqRecording recording = IqRecording.open(CAPTURE);
            double[] iq = new double[2 * (int) recording.samples()];
            try (SampleReader reader = recording.reader(0)) {
                reader.read(iq);
            }
            capture = Samples.zeros(iq.length / 2);
            for (int n = 0; n < capture.length(); n++) {
                capture.set(n, new Complex(iq[2 * n], iq[2 * n + 1]));
            }
        }

        @Override
        public Abilities abilities() {
            return new Abilities(CARRIER_HZ, 0, 0, -30, 20);
        }

        @Override
        public long now() {
            return armedAt;
        }

        @Override
        public Samples receive(long from, int count, double gainDb) {
            return capture.slice((int) from, count);
        }

        @Override
        public void transmit(long at, Samples burst, double fullScaleDbm) {
            sentAt = at;
            sent = burst;
        }

        @Override
        public void flush() {}
    }
}
