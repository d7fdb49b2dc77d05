package org.cohrelay.example;

import org.cohrelay.dsp.Samples;
import org.cohrelay.sdr.Sdr;
import org.cohrelay.sdr.SdrKind;
import org.cohrelay.sdr.SdrSettings;
import org.cohrelay.sim.channel.Air;
import org.cohrelay.sim.channel.Impairments;
import org.cohrelay.sim.channel.Interference;
import org.cohrelay.sim.channel.Propagation;
import org.cohrelay.station.StreamFault;
import org.cohrelay.station.Transceiver;

/** A kind of SDR whose one radio is alone on the simulated air. A real kind calls its vendor's library instead. */
public final class QuietRoom implements SdrKind {
    @Override
    public String name() {
        return "quiet-room";
    }

    @Override
    public Sdr open(SdrSettings settings) {
        Propagation nobody = new Propagation(Impairments.TCXO, Double.POSITIVE_INFINITY, 1);
        return new Radio(new Air(Impairments.TCXO, nobody, Interference.NONE, 1).attach(settings.device()));
    }

    private record Radio(Transceiver hardware) implements Sdr {
        @Override
        public String description() {
            return "A radio in a quiet room";
        }

        @Override
        public Abilities abilities() {
            return hardware.abilities();
        }

        @Override
        public double transmitCarrierHz() {
            return abilities().carrierHz();
        }

        @Override
        public long now() {
            return hardware.now();
        }

        @Override
        public Samples receive(long from, int count, double gainDb) throws StreamFault {
            return hardware.receive(from, count, gainDb);
        }

        @Override
        public void transmit(long at, Samples burst, double fullScaleDbm) throws StreamFault {
            hardware.transmit(at, burst, fullScaleDbm);
        }

        @Override
        public void flush() throws StreamFault {
            hardware.flush();
        }

        @Override
        public void checkPresent() {
            // It cannot be unplugged.
        }

        @Override
        public void close() {
            // It holds nothing.
        }
    }
}
