package org.cohrelay.control.estimation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.MovingQuantile;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.phy.waveform.Pilots;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;

/** What has been learnt of one receiver from the air: its noise, and the gain and distortion of each link to it. */
public final class ReceiverTracker {
    /** Stronger pilots would bury the weak ones under their phase noise. */
    private static final double MIN_PILOT_SNR = 32;

    /** Pilots arrive this much stronger than the data, so that the receiver's gain suits both. */
    private static final double PILOT_OVER_DATA = 4;

    /** The relay's link carries many nodes, so an error in it costs more. */
    private static final double RELAY_PILOT_BOOST = 8;

    /** Only a receiver that misreports its noise shows a higher SNR, and the model could not take it. */
    private static final double MAX_SNR = 1e48;

    /** How far a pilot is sought from its place once its timing advance is known, in samples. */
    private static final int TRACKED_DELAY = Band.SAMPLES_PER_SYMBOL;

    /** First guesses, which the second sounding all but replaces: the walk squared, in Hz²/s, and the amplitude's scatter. */
    private static final double GUESSED_WALK_SQUARED = 50;

    private static final double GUESSED_AMPLITUDE_SCATTER = 1e-5;

    /** The variances allowed for the step in phase, in rad², and in relative amplitude when a radio changes its gain. */
    private static final double GAIN_STEP_PHASE = 0.05;

    private static final double GAIN_STEP_AMPLITUDE = 0.002;

    /** The variance allowed in the phase and the log-amplitude of a pilot that clipped the converter. */
    private static final double CLIPPED_VARIANCE = 0.25;

    /** A trend in the amplitude is followed up to this change of its logarithm, since fading soon turns round. */
    private static final double MAX_AMPLITUDE_TREND = 0.7;

    /** It takes this many soundings to tell scatter from a trend. */
    private static final int SOUNDINGS_FOR_WALK = 3;

    /** A receiver whose noise moves by this factor, twice running, has failed or been repaired. */
    private static final double NOISE_STEP = 1000;

    private final Map<String, LinkTracker> links = new HashMap<>();
    private final TrendBank phases = new TrendBank(true, GUESSED_WALK_SQUARED);
    private final TrendBank amplitudes = new TrendBank(false, GUESSED_AMPLITUDE_SCATTER);
    private final MovingQuantile noise = new MovingQuantile(15);
    private final MovingQuantile distortions = new MovingQuantile(9);
    private double noisePower;
    private double distortion;
    private int soundings;
    private int noiseSteps;
    private double pilotSnr = MIN_PILOT_SNR;

    /** A pilot that was sent. */
    public record Sent(String id, int shift, double powerMw) {}

    public LinkTracker link(String sender) {
        return links.computeIfAbsent(sender, id -> new LinkTracker());
    }

    public void forget(String sender) {
        links.remove(sender);
        phases.forget(sender);
        amplitudes.forget(sender);
    }

    public void observeNoise(ReceivedSlot slot) {
        double reported = Math.max(Float.MIN_NORMAL, slot.noisePower());
        boolean far = noisePower > 0 && (reported > NOISE_STEP * noisePower || noisePower > NOISE_STEP * reported);
        noiseSteps = far ? noiseSteps + 1 : 0;
        noise.add(reported);
        noisePower = noise.quantile(0.5);
    }

    /** Whether the receiver's noise has moved so far that its units, and with them all estimates, are in doubt. */
    public boolean isVoid() {
        return noiseSteps >= 2;
    }

    /** Takes in how a sender fared with the beacon, and tells whether that calls for a sounding. */
    public boolean observeBeacon(String sender, HopReport report) {
        boolean changed = link(sender).observe(report);
        if (link(sender).isLost()) {
            forget(sender);
        }
        return changed;
    }

    /** Allows for a step in one link, as when its sender changes a gain. */
    public void allowStep(String sender) {
        phases.allowStep(sender, GAIN_STEP_PHASE);
        amplitudes.allowStep(sender, GAIN_STEP_AMPLITUDE);
    }

    /** Allows for a step in all links, as when the receiver changes its gain. */
    public void allowCommonStep() {
        phases.allowCommonStep(GAIN_STEP_PHASE);
        links.keySet().forEach(sender -> amplitudes.allowStep(sender, GAIN_STEP_AMPLITUDE));
    }

    /** For each symbol, in the receiver's units. */
    public double noisePower() {
        return noisePower;
    }

    public boolean hasMeasuredWalk() {
        return soundings == SOUNDINGS_FOR_WALK;
    }

    /** The senders' rms random walk of frequency, in Hz/√s, as the scatter of their pilots' phases shows it. */
    public double walkHz() {
        return Math.sqrt(phases.meanScatter());
    }

    public GainForecast forecast(String sender, Horizon horizon, LockError lock) {
        LinkTracker link = link(sender);
        if (!link.isUsable()) {
            return GainForecast.NONE;
        }
        double lockNoise = lock.ofNoise(link.beaconSnr());
        TrendBank.Prediction phase =
                phases.predict(sender, horizon, link.pilotVariance() + lockNoise, lock.ofUnitWalk());
        TrendBank.Prediction amplitude = amplitudes.predict(sender, horizon, link.pilotVariance(), 1);
        double trend = Math.max(-MAX_AMPLITUDE_TREND, Math.min(MAX_AMPLITUDE_TREND, amplitude.sinceMeasured()));
        Complex gain = Complex.polar(Math.exp(amplitude.value() - amplitude.sinceMeasured() + trend), phase.value());
        return gain.power() <= MAX_SNR * noisePower
                ? new GainForecast(
                        gain,
                        Math.min(1, amplitude.variance() + amplitude.scatter()),
                        phase.variance(),
                        lockNoise + phase.scatter() * lock.ofUnitWalk(),
                        distortion + link.advanceError() + lock.ofTiming(link.beaconSnr()))
                : GainForecast.NONE;
    }

    /** The variance, in rad², of the phase that all links to this receiver share. */
    public double commonPhaseVariance(Horizon horizon, LockError lock) {
        TrendBank.Prediction common = phases.predictCommon(horizon, lock.ofUnitWalk());
        return common.variance() + common.scatter() * lock.ofUnitWalk();
    }

    public PilotOrder.Pilot pilotFor(StationInfo sender, double beaconPowerMw, double limitMw) {
        LinkTracker link = link(sender.id());
        double wanted = pilotSnr * (sender.role() == Role.RELAY ? RELAY_PILOT_BOOST : 1);
        double powerMw = link.pilotPowerMw(wanted, noisePower, beaconPowerMw, Math.min(limitMw, sender.maxPowerMw()));
        return new PilotOrder.Pilot((float) powerMw, (float) link.advance());
    }

    /** Sets the pilots' level for data that arrives with this SNR, and tells whether the last pilots were too weak. */
    public boolean suitPilotsTo(double dataSnr) {
        boolean tooWeak = dataSnr > pilotSnr;
        pilotSnr = Math.max(MIN_PILOT_SNR, PILOT_OVER_DATA * dataSnr);
        if (tooWeak) {
            // Weak pilots say little of the distortion, and their estimates are too coarse for such data.
            distortions.clear();
            links.values().forEach(LinkTracker::requestFirstPilots);
        }
        return tooWeak;
    }

    /** Counts a pilot as tried whether or not it is heard, so that a link which never works cannot hold a sounding up. */
    public void tried(String sender, double orderedMw) {
        if (orderedMw > 0) {
            link(sender).pilotOrdered();
        }
    }

    /** Takes in a slot of pilots. {@code shiftSpacing}: symbols between neighbouring cyclic shifts. */
    public void update(double seconds, ReceivedSlot slot, List<Sent> pilots, int shiftSpacing, LockError lock) {
        if (pilots.isEmpty()) {
            return;
        }
        double unknownDelay = Math.min(FrameTiming.MAX_ADVANCE, (shiftSpacing / 2.0 - 1) * Band.SAMPLES_PER_SYMBOL);
        PilotEstimator.Estimate estimate = PilotEstimator.estimate(
                slot.symbols().toSamples(),
                pilots.stream()
                        .map(pilot -> new PilotEstimator.Sender(
                                pilot.shift(), link(pilot.id()).knowsAdvance() ? TRACKED_DELAY : unknownDelay))
                        .toList());
        double fitVariance = Math.max(estimate.variance(), noisePower / Pilots.LENGTH / 2);
        if (!Double.isFinite(fitVariance)) {
            return;
        }
        List<TrendModel.Measurement> measuredPhases = new ArrayList<>();
        List<TrendModel.Measurement> measuredAmplitudes = new ArrayList<>();
        double arrivedPower = 0;
        for (int i = 0; i < pilots.size(); i++) {
            Sent pilot = pilots.get(i);
            LinkTracker link = link(pilot.id());
            PilotEstimator.Arrival arrival = estimate.arrivals().get(i);
            double power = Math.max(arrival.amplitude().power(), fitVariance);
            double variance = Math.max(1e-12, fitVariance / (2 * power));
            link.updatePower(power / pilot.powerMw(), fitVariance / pilot.powerMw());
            // Clipped pilots would be learnt as scatter, so they only give a new link its first, rough value.
            if (!slot.clipped() || !phases.knows(pilot.id())) {
                double doubt = variance + (slot.clipped() ? CLIPPED_VARIANCE : 0);
                measuredAmplitudes.add(
                        new TrendModel.Measurement(pilot.id(), Math.log(power / pilot.powerMw()) / 2, doubt));
                measuredPhases.add(new TrendModel.Measurement(
                        pilot.id(), arrival.amplitude().phase(), doubt + lock.ofNoise(link.beaconSnr())));
            }
            arrivedPower += arrival.amplitude().power();
            if (arrival.delay().isPresent()) {
                link.updateAdvance(
                        arrival.delay().getAsDouble(),
                        (variance + lock.ofTiming(link.beaconSnr())) / PilotEstimator.DELAY_SENSITIVITY);
            }
        }
        phases.update(seconds, measuredPhases, lock.ofUnitWalk());
        amplitudes.update(seconds, measuredAmplitudes, 1);
        soundings = Math.min(SOUNDINGS_FOR_WALK, soundings + 1);
        if (!slot.clipped() && arrivedPower > 0) {
            distortions.add((estimate.residualPower() - noisePower) / arrivedPower);
            distortion = Math.max(0, distortions.quantile(0.4));
        }
    }
}
