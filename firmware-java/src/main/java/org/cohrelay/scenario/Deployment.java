package org.cohrelay.scenario;

import java.util.List;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.model.Channels;

/** The stations' positions and their complex link gains, not yet normalised by the noise. */
public record Deployment(Position sink, Position relay, Complex relayToSink, List<Node> nodes) {
    /** One sensor node and its two links. */
    public record Node(Position position, Complex toSink, Complex toRelay) {}

    public Deployment {
        nodes = List.copyOf(nodes);
    }

    public int nodeCount() {
        return nodes.size();
    }

    /** The gains normalised by the receivers' noise, as the model needs them. */
    public Channels channels(double noiseDbm) {
        double scale = Decibels.toAmplitude(-noiseDbm);
        Complex[] toSink = new Complex[nodes.size()];
        Complex[] toRelay = new Complex[nodes.size()];
        for (int k = 0; k < toSink.length; k++) {
            toSink[k] = nodes.get(k).toSink().times(scale);
            toRelay[k] = nodes.get(k).toRelay().times(scale);
        }
        return Channels.of(toSink, toRelay, relayToSink.times(scale));
    }
}
