package org.cohrelay.control.estimation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.MovingQuantile;
import org.cohrelay.dsp.Quantiles;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.phy.waveform.Pilots;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;

/** What is known of one receiver: its noise, the phase jitter that reaches it, and each sender's link to it. */
public final class ReceiverTracker {
    /** Stronger pilots would bury the weak ones under their phase noise. */
    private static final double LEAST_PILOT_SNR = 32;

    /** Pilots arrive this much stronger than the data, so that the receiver's gain suits both. */
    private static final double PILOT_OVER_DATA = 4;

    /** The relay's link carries many nodes, so an error in it costs more. */
    private static final double RELAY_PILOT_BOOST = 8;

    /** About 3° on each of two chains. More than this is interference. */
    private static final double MOST_JITTER = 0.005;

    /** Only a receiver that misreports its noise shows more, and the model could not take it. */
    private static final double MOST_SNR = 1e48;

    private static final int TRACKED_DELAY = Band.SAMPLES_PER_SYMBOL;

    private final Map<String, LinkTracker> links = new HashMap<>();
    private final MovingQuantile noise = new MovingQuantile(15);
    private final MovingQuantile jitter = new MovingQuantile(9);
    private double noisePower;
    private double jitterVariance;
    private double pilotSnr = LEAST_PILOT_SNR;

    /** A pilot that was sent. */
    public record Sent(String id, int shift, double powerMw) {}

    public LinkTracker link(String sender) {
        return links.computeIfAbsent(sender, id -> new LinkTracker());
    }

    public void forget(String sender) {
        links.remove(sender);
    }

    public void hear(ReceivedSlot reception) {
        noise.add(reception.noisePower());
        noisePower = Math.max(Float.MIN_NORMAL, noise.quantile(0.5));
    }

    /** For each symbol, in the receiver's units. */
    public double noisePower() {
        return noisePower;
    }

    /** The variance of the phase between a sender and this receiver, within a slot. */
    public double jitter() {
        return jitterVariance;
    }

    /** As the model takes it: over the receiver's noise, and zero for a link that cannot be used or believed. */
    public Complex normalisedGain(String sender) {
        LinkTracker link = link(sender);
        Complex gain = link.gain().times(1 / Math.sqrt(noisePower));
        return link.isUsable() && gain.power() <= MOST_SNR ? gain : Complex.ZERO;
    }

    public PilotOrder.Pilot pilotFor(StationInfo sender, double beaconPowerMw, double limitMw) {
        LinkTracker link = link(sender.id());
        double wanted = pilotSnr * (sender.role() == Role.RELAY ? RELAY_PILOT_BOOST : 1);
        double powerMw = link.pilotPowerMw(wanted, noisePower, beaconPowerMw, Math.min(limitMw, sender.maxPowerMw()));
        return new PilotOrder.Pilot((float) powerMw, (float) link.advance());
    }

    /** Sets the pilots' level for data that arrives this far above the noise; true if the last ones were too weak. */
    public boolean suitPilotsTo(double dataSnr) {
        boolean tooWeak = dataSnr > pilotSnr;
        pilotSnr = Math.max(LEAST_PILOT_SNR, PILOT_OVER_DATA * dataSnr);
        if (tooWeak) {
            // Weak pilots say little of the jitter, and their estimates are too coarse for such data.
            jitter.clear();
            links.values().forEach(LinkTracker::oweFirstPilots);
        }
        return tooWeak;
    }

    /** Counts a pilot as tried whether or not it is heard, so that a link which never works cannot hold a sounding up. */
    public void tried(String sender, double orderedMw) {
        if (orderedMw > 0) {
            link(sender).pilotOrdered();
        }
    }

    /** {@code shiftSpacing}: symbols between neighbouring shifts. */
    public void update(ReceivedSlot reception, List<Sent> pilots, int shiftSpacing, LockError lock) {
        if (pilots.isEmpty()) {
            return;
        }
        double unknownDelay = Math.min(FrameTiming.LONGEST_ADVANCE, (shiftSpacing / 2.0 - 1) * Band.SAMPLES_PER_SYMBOL);
        PilotEstimator.Estimate estimate = PilotEstimator.estimate(
                reception.symbols().toSamples(),
                pilots.stream()
                        .map(pilot -> new PilotEstimator.Sender(
                                pilot.shift(), link(pilot.id()).knowsAdvance() ? TRACKED_DELAY : unknownDelay))
                        .toList());
        double fitVariance = Math.max(estimate.variance(), noisePower / Pilots.LENGTH / 2);
        Complex[] gains = new Complex[pilots.size()];
        double[] variances = new double[gains.length];
        double[] surprises = new double[gains.length];
        double arrivedPower = 0;
        for (int i = 0; i < gains.length; i++) {
            LinkTracker link = link(pilots.get(i).id());
            PilotEstimator.Arrival arrival = estimate.arrivals().get(i);
            double powerMw = pilots.get(i).powerMw();
            gains[i] = arrival.amplitude().times(1 / Math.sqrt(powerMw));
            variances[i] = fitVariance / powerMw + gains[i].power() * lock.variance(link.beaconSnr());
            surprises[i] = link.surprise(gains[i], variances[i]);
            arrivedPower += arrival.amplitude().power();
            if (arrival.delay().isPresent()) {
                double relative =
                        fitVariance / arrival.amplitude().power() + 1 / (Pilots.LENGTH * 2 * link.beaconSnr());
                link.updateAdvance(arrival.delay().getAsDouble(), relative / (2 * PilotEstimator.DELAY_SENSITIVITY));
            }
        }
        // The median of an exponential variable is ln 2 of its mean.
        double moved = Quantiles.median(surprises) / Math.log(2);
        for (int i = 0; i < gains.length; i++) {
            link(pilots.get(i).id()).updateGain(gains[i], variances[i], moved > 2 ? moved - 1 : 0);
        }
        if (!reception.clipped() && arrivedPower > 0) {
            jitter.add((estimate.residualPower() - noisePower) / arrivedPower);
            jitterVariance = Math.max(0, Math.min(MOST_JITTER, jitter.quantile(0.4)));
        }
    }
}
