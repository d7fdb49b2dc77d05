package org.cohrelay.link.protocol;

import static org.cohrelay.link.protocol.PayloadReader.isSet;

import java.util.List;
import java.util.Optional;
import org.cohrelay.radio.AirFormat;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.PilotOrder.Pilot;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.ScalingFactors.Factor;
import org.cohrelay.radio.SyncMode;

/**
 * Reads and writes the frame configuration, and one station's scaling factors or pilots. A hop on which the station
 * sends nothing is left out.
 */
final class OrderCodec {
    private static final List<SyncMode> SYNC_MODES =
            List.of(SyncMode.FREE_RUNNING, SyncMode.SHARED_REFERENCE, SyncMode.UNLOCKED);

    private OrderCodec() {}

    static void write(FrameConfig frame, PayloadWriter out) {
        out.u8(SYNC_MODES.indexOf(frame.sync()))
                .flags(frame.withRelay())
                .u8(frame.turnaroundMs())
                .u8(frame.armingSkewMs())
                .f32(frame.sinkPowerMw())
                .f32(frame.relayPowerMw());
        if (frame.format().version() > 1) {
            out.flags(frame.format().shortChirp(), frame.format().longSlot())
                    .u16(frame.format().toneSymbols());
        }
    }

    static FrameConfig readFrame(PayloadReader in, int version) {
        SyncMode sync = PayloadReader.decode(SYNC_MODES, in.u8());
        boolean withRelay = isSet(in.u8(), 0);
        int turnaroundMs = in.u8();
        int armingSkewMs = in.u8();
        float sinkPowerMw = in.f32();
        float relayPowerMw = in.f32();
        AirFormat format = version == 1 ? AirFormat.VERSION_1 : readFormat(in, version);
        return new FrameConfig(format, sync, withRelay, turnaroundMs, armingSkewMs, sinkPowerMw, relayPowerMw);
    }

    private static AirFormat readFormat(PayloadReader in, int version) {
        int flags = in.u8();
        return new AirFormat(version, isSet(flags, 0), in.u16(), isSet(flags, 1));
    }

    static void write(Request.FactorEntry entry, PayloadWriter out) {
        ScalingFactors factors = entry.factors();
        out.u8(entry.address())
                .flags(!factors.toRelay().equals(Factor.NONE), !factors.toSink().equals(Factor.NONE))
                .u16(factors.probeKey());
        for (Factor factor : List.of(factors.toRelay(), factors.toSink())) {
            if (!factor.equals(Factor.NONE)) {
                out.f32(factor.re()).f32(factor.im()).f32(factor.advance());
            }
        }
    }

    static Request.FactorEntry readFactorEntry(PayloadReader in) {
        int address = in.u8();
        int flags = in.u8();
        return new Request.FactorEntry(
                address,
                new ScalingFactors(in.u16(), readFactor(isSet(flags, 0), in), readFactor(isSet(flags, 1), in)));
    }

    static void write(Request.PilotEntry entry, PayloadWriter out) {
        out.u8(entry.address());
        if (entry.pilots().isEmpty()) {
            out.flags();
            return;
        }
        PilotOrder pilots = entry.pilots().get();
        out.flags(!pilots.toRelay().equals(Pilot.NONE), !pilots.toSink().equals(Pilot.NONE), true)
                .u16(pilots.shift());
        for (Pilot pilot : List.of(pilots.toRelay(), pilots.toSink())) {
            if (!pilot.equals(Pilot.NONE)) {
                out.f32(pilot.powerMw()).f32(pilot.advance());
            }
        }
    }

    static Request.PilotEntry readPilotEntry(PayloadReader in) {
        int address = in.u8();
        int flags = in.u8();
        if (!isSet(flags, 2)) {
            return new Request.PilotEntry(address, Optional.empty());
        }
        return new Request.PilotEntry(
                address,
                Optional.of(new PilotOrder(in.u16(), readPilot(isSet(flags, 0), in), readPilot(isSet(flags, 1), in))));
    }

    private static Factor readFactor(boolean present, PayloadReader in) {
        return present ? new Factor(in.f32(), in.f32(), in.f32()) : Factor.NONE;
    }

    private static Pilot readPilot(boolean present, PayloadReader in) {
        return present ? new Pilot(in.f32(), in.f32()) : Pilot.NONE;
    }
}
