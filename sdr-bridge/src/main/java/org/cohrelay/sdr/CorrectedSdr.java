package org.cohrelay.sdr;

import java.util.function.Consumer;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.station.StreamFault;

/**
 * Corrects a radio in software, so that it behaves as the stations assume: I and Q the right way round, no latency, and
 * both chains on exactly the wanted frequency. A station's oscillator cancels only if its two chains agree; one hertz
 * between them would rotate its channels' phase by 360° every second.
 */
final class CorrectedSdr implements Sdr {
    private final Sdr radio;
    private final SdrSettings settings;
    private final Corrections corrections;
    private final FaultLog faults;
    private final Abilities abilities;
    private final double receiveErrorHz;
    private final double transmitErrorHz;

    CorrectedSdr(Sdr radio, SdrSettings settings, Corrections corrections, Consumer<String> notes) {
        this.radio = radio;
        this.settings = settings;
        this.corrections = corrections;
        faults = new FaultLog(notes);
        Abilities reported = radio.abilities();
        abilities = new Abilities(
                settings.frequencyHz(),
                reported.minReceiveGainDb(),
                reported.maxReceiveGainDb(),
                reported.minFullScaleDbm(),
                reported.maxFullScaleDbm());
        receiveErrorHz = reported.carrierHz() - settings.frequencyHz();
        transmitErrorHz = radio.transmitCarrierHz() + corrections.transmitOffsetHz() - settings.frequencyHz();
    }

    @Override
    public Abilities abilities() {
        return abilities;
    }

    @Override
    public long now() {
        return radio.now();
    }

    @Override
    public Samples receive(long from, int count, double gainDb) throws StreamFault {
        try {
            Samples received = radio.receive(from, count, gainDb);
            return shifted(corrections.swapReceived() ? received.conjugate() : received, from, receiveErrorHz);
        } catch (StreamFault fault) {
            throw faults.counted(fault);
        }
    }

    @Override
    public void transmit(long at, Samples burst, double fullScaleDbm) throws StreamFault {
        if (!settings.transmits()) {
            throw new IllegalStateException("the radio was opened with transmitting disabled");
        }
        Samples sent = shifted(burst.slice(0, burst.length()), at, -transmitErrorHz);
        try {
            radio.transmit(
                    at - corrections.latencySamples(), corrections.swapSent() ? sent.conjugate() : sent, fullScaleDbm);
        } catch (StreamFault fault) {
            throw faults.counted(fault);
        }
    }

    @Override
    public void flush() throws StreamFault {
        try {
            radio.flush();
        } catch (StreamFault fault) {
            throw faults.counted(fault);
        }
    }

    @Override
    public void rest() {
        radio.rest();
    }

    @Override
    public String description() {
        return radio.description();
    }

    @Override
    public double transmitCarrierHz() {
        return settings.frequencyHz();
    }

    @Override
    public void checkPresent() {
        radio.checkPresent();
    }

    @Override
    public void close() {
        radio.close();
    }

    /** The shift's phase follows the sample counter, so it is continuous from one block or burst to the next. */
    private static Samples shifted(Samples samples, long start, double byHz) {
        if (byHz == 0) {
            return samples;
        }
        double cyclesPerSample = byHz / Band.SAMPLE_RATE_HZ;
        double cyclesAtStart = cyclesPerSample * start % 1;
        return Resampler.rotated(samples, n -> 2 * Math.PI * (cyclesAtStart + cyclesPerSample * n));
    }
}
