package org.cohrelay.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cohrelay.base.Complex;

/**
 * The paper's scenario: nodes uniform in 400 m × 200 m at 2.4 GHz, with Rayleigh fading on every link but the relay's.
 */
public final class PaperScenario {
    public static final int NODES = 50;
    public static final double NOISE_DBM = -90;
    private static final double WIDTH_M = 400;
    private static final double DEPTH_M = 200;

    private static final Position SINK = new Position(100, 100);
    private static final Position RELAY = new Position(300, 100);
    private static final double WAVELENGTH_M = 299_792_458 / 2.4e9;

    /** The paper does not give it; this value reproduces its results. */
    private static final double ANTENNA_HEIGHT_M = 1.5;

    private PaperScenario() {}

    /** The same seed gives the same deployment, and more nodes only add to it. */
    public static Deployment draw(long seed, int nodeCount) {
        SplittableRandom random = new SplittableRandom(seed);
        Complex relayToSink = Complex.polar(pathAmplitude(RELAY.distanceTo(SINK)), 2 * Math.PI * random.nextDouble());
        List<Deployment.Node> nodes = new ArrayList<>(nodeCount);
        for (int k = 0; k < nodeCount; k++) {
            Position position = new Position(WIDTH_M * random.nextDouble(), DEPTH_M * random.nextDouble());
            Complex toSink = fading(random).times(pathAmplitude(position.distanceTo(SINK)));
            Complex toRelay = fading(random).times(pathAmplitude(position.distanceTo(RELAY)));
            nodes.add(new Deployment.Node(position, toSink, toRelay));
        }
        return new Deployment(SINK, RELAY, relayToSink, nodes);
    }

    /** The amplitude gain of a path: the smaller of the free-space and the two-ray ground reflection models. */
    static double pathAmplitude(double distanceM) {
        double distance = Math.max(1, distanceM);
        return Math.min(
                WAVELENGTH_M / (4 * Math.PI * distance), ANTENNA_HEIGHT_M * ANTENNA_HEIGHT_M / (distance * distance));
    }

    /** A complex Gaussian of unit power, by the polar method: the JDK's Gaussian generator differs between releases. */
    private static Complex fading(SplittableRandom random) {
        while (true) {
            Complex point = new Complex(2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1);
            double power = point.power();
            if (power > 0 && power < 1) {
                return point.times(Math.sqrt(-Math.log(power) / power));
            }
        }
    }
}
