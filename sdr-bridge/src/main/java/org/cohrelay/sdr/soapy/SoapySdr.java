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
    private final RxStreamPump intake;
    private final RxStream receiver;
    private final @Nullable TxStream sender;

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
            transmit.askForGain(Math.ceil(transmit.gainRange().minimum));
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
        receive.askForGain(receiveGains.highestDb());
        abilities = new Abilities(
                carrierHz,
                receiveGains.lowestDb(),
                receiveGains.highestDb(),
                settings.fullScaleDbm() - (transmitGains.highestDb() - transmitGains.lowestDb()),
                settings.fullScaleDbm());

        // Both streams are set up before either starts, since that can reset a radio's counters.
        SampleStream in = receive.openStream(settings.streamArgs());
        teardown.push(in::close);
        intake = new RxStreamPump(device, in, ring);
        receiver = new RxStream(receive, receiveGains, intake, ring);
        if (transmits) {
            SampleStream out = transmit.openStream(settings.streamArgs());
            teardown.push(out::close);
            out.activate();
            sender = new TxStream(transmit, out, transmitGains, settings.fullScaleDbm(), intake, ring);
        } else {
            sender = null;
        }
        in.activate();
        teardown.push(intake::close);
        intake.start();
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
        return intake.now();
    }

    @Override
    public synchronized Samples receive(long from, int count, double gainDb) throws StreamFault {
        requireOpen();
        return receiver.receive(from, count, gainDb);
    }

    @Override
    public synchronized void transmit(long at, Samples burst, double fullScaleDbm) throws StreamFault {
        requireOpen();
        if (sender == null) {
            throw new IllegalStateException("the radio has no transmit stream");
        }
        sender.send(at, burst, fullScaleDbm);
    }

    @Override
    public synchronized void flush() throws StreamFault {
        requireOpen();
        if (sender != null) {
            sender.flush();
        }
    }

    @Override
    public synchronized void rest() {
        requireOpen();
        receiver.rest();
        if (sender != null) {
            sender.rest();
        }
    }

    @Override
    public void checkPresent() {
        intake.checkPresent();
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
