package org.cohrelay.sdr.soapy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cohrelay.base.Text;
import org.cohrelay.dsp.Samples;
import org.cohrelay.sdr.Sdr;
import org.cohrelay.sdr.SdrSettings;
import org.cohrelay.station.StreamFault;
import org.jspecify.annotations.Nullable;

/** A SoapySDR device with its streams running. */
final class SoapySdr implements Sdr {
    private final Deque<Runnable> teardown;
    private final String description;
    private final Abilities abilities;
    private final double transmitCarrierHz;
    private final RxStreamPump pump;
    private final RxStream receiver;
    private final @Nullable TxStream transmitter;

    static SoapySdr open(SdrSettings settings) {
        Deque<Runnable> teardown = new ArrayDeque<>();
        try {
            return new SoapySdr(settings, teardown);
        } catch (RuntimeException fault) {
            teardown.forEach(Runnable::run);
            throw fault;
        }
    }

    private SoapySdr(SdrSettings settings, Deque<Runnable> teardown) {
        this.teardown = teardown;
        SoapyDevice device = SoapyDevice.open(settings.device());
        teardown.push(device::close);
        SoapyChannel receive = new SoapyChannel(device, SoapyLibrary.RX, settings.channel());
        SoapyChannel transmit = new SoapyChannel(device, SoapyLibrary.TX, settings.channel());
        DeviceSetup.requireSuitable(device, receive, transmit);
        description = Text.printable(device.model());
        boolean transmits = settings.transmits();
        if (transmits) {
            // Before it is tuned: another program may have left it at full gain.
            transmit.requestGain(Math.ceil(transmit.gainRange().minimum));
        }
        settings.clockSource().ifPresent(source -> DeviceSetup.chooseClock(device, source));
        SampleRing ring =
                new SampleRing(DeviceSetup.setSampleRate(transmits ? List.of(receive, transmit) : List.of(receive)));
        double carrierHz = DeviceSetup.tune(receive, settings, settings.receiver());
        transmitCarrierHz = transmits ? DeviceSetup.tune(transmit, settings, settings.transmitter()) : carrierHz;

        // The range of gain can depend on the frequency.
        GainRange receiveGains = GainRange.of(receive, settings.receiver().maxGainDb());
        GainRange transmitGains = GainRange.of(transmit, settings.transmitter().maxGainDb());
        receive.switchOffAutomaticGain();
        receive.requestGain(receiveGains.maxDb());
        abilities = new Abilities(
                carrierHz,
                receiveGains.minDb(),
                receiveGains.maxDb(),
                settings.fullScaleDbm() - (transmitGains.maxDb() - transmitGains.minDb()),
                settings.fullScaleDbm());

        // Both streams are set up before either starts, since that can reset a radio's counters.
        SampleStream in = receive.openStream(settings.streamArgs());
        teardown.push(in::close);
        pump = new RxStreamPump(device, in, ring);
        receiver = new RxStream(receive, receiveGains, pump, ring);
        if (transmits) {
            SampleStream out = transmit.openStream(settings.streamArgs());
            teardown.push(out::close);
            out.activate();
            transmitter = new TxStream(transmit, out, transmitGains, settings.fullScaleDbm(), pump, ring);
        } else {
            transmitter = null;
        }
        in.activate();
        teardown.push(pump::close);
        pump.start();
        rest();
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Abilities abilities() {
        return abilities;
    }

    @Override
    public double transmitCarrierHz() {
        return transmitCarrierHz;
    }

    @Override
    public synchronized long now() {
        requireOpen();
        return pump.now();
    }

    @Override
    public synchronized Samples receive(long from, int count, double gainDb) throws StreamFault {
        requireOpen();
        return receiver.receive(from, count, gainDb);
    }

    @Override
    public synchronized void transmit(long at, Samples burst, double fullScaleDbm) throws StreamFault {
        requireOpen();
        if (transmitter == null) {
            throw new IllegalStateException("the radio has no transmit stream");
        }
        transmitter.send(at, burst, fullScaleDbm);
    }

    @Override
    public synchronized void flush() throws StreamFault {
        requireOpen();
        if (transmitter != null) {
            transmitter.flush();
        }
    }

    @Override
    public synchronized void rest() {
        requireOpen();
        receiver.rest();
        if (transmitter != null) {
            transmitter.rest();
        }
    }

    @Override
    public void checkPresent() {
        pump.checkPresent();
    }

    @Override
    public synchronized void close() {
        while (!teardown.isEmpty()) {
            teardown.pop().run();
        }
    }

    /** A call into a device that has been freed would crash the process. */
    private void requireOpen() {
        if (teardown.isEmpty()) {
            throw new IllegalStateException("the radio is closed");
        }
    }
}
