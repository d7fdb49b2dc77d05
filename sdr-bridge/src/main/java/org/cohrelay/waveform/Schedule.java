package org.cohrelay.waveform;

import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Leg;
import org.cohrelay.radio.Order;

/**
 * When things happen in an exchange, in samples. Arming only says roughly when each beacon will come; the beacon itself
 * times its slot. The legs are far enough apart that no skew in arming makes them overlap.
 */
public record Schedule(AirFrame frame, int slotSymbols) {
    /** Room for a sender's timing advance, and for hearing a little past the beacon's end. */
    private static final int SLACK = 400;

    /** The most by which a station sends early or late, in samples. */
    public static final int LONGEST_ADVANCE = 300;

    public static Schedule of(Order order) {
        return new Schedule(
                order.frame(),
                order instanceof Order.Aggregation aggregation
                        ? SlotLayout.of(aggregation).length()
                        : Pilots.LENGTH);
    }

    public Beacon beacon(Leg leg) {
        return new Beacon(leg, frame.sync());
    }

    public int skew() {
        return frame.armingSkewMs() * Band.SAMPLES_PER_MS;
    }

    /** From the arming of a leg's receiver to the start of its beacon. */
    public int beaconStart(Leg leg) {
        int first = Math.max(turnaround(), skew()) + SLACK;
        return leg == Leg.SINK && frame.withRelay() ? first + legLength() + 2 * skew() : first;
    }

    /** From the start of a beacon to the first symbol of its slot. */
    public int slotStart() {
        return beacon(Leg.SINK).length() + turnaround() + SLACK + BlockModem.GUARD;
    }

    public int slotLength() {
        return slotSymbols * Band.SAMPLES_PER_SYMBOL;
    }

    /** From the first station's arming until the last has finished, whether or not it found its beacons. */
    public int duration() {
        return beaconStart(Leg.SINK) + legLength() + 2 * skew();
    }

    private int legLength() {
        return slotStart() + slotLength() + BlockModem.GUARD + SLACK;
    }

    private int turnaround() {
        return frame.turnaroundMs() * Band.SAMPLES_PER_MS;
    }
}
