package org.cohrelay.cli;

import org.cohrelay.radio.Radio;
import org.cohrelay.telemetry.report.RoundListener;
import org.cohrelay.telemetry.report.RoundReport;

/** A radio for the loop to drive, and the listener that goes with it. */
record TappedRadio(Radio radio, RoundListener listener) implements RoundListener {
    static TappedRadio bare(Radio radio) {
        return new TappedRadio(radio, report -> {});
    }

    @Override
    public void onRound(RoundReport report) {
        listener.onRound(report);
    }

    @Override
    public void close() {
        listener.close();
    }
}
