package org.cohrelay.cli.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.PrintWriter;
import java.util.Locale;
import org.cohrelay.base.Decibels;
import org.cohrelay.iq.detect.FrameDetection;

/** Prints frames as they are found, as a table or as one JSON object, and keeps none of them. */
public final class DetectionPrinter {
    private static final String ROW = "%7s %12s %12s %9s %10s %12s%n";

    private final PrintWriter out;
    private final boolean json;
    private final double sampleRateHz;
    private long printed;

    public DetectionPrinter(PrintWriter out, boolean json, double sampleRateHz) {
        this.out = out;
        this.json = json;
        this.sampleRateHz = sampleRateHz;
    }

    public void print(int channel, FrameDetection frame) {
        long sample = Math.round(frame.start());
        double cfoHz = frame.offset() * sampleRateHz;
        double gainDb = Decibels.ofAmplitude(frame.gain().magnitude());
        double phaseDeg = Math.toDegrees(frame.gain().phase());
        if (json) {
            out.print(printed == 0 ? "{\"detections\":[" : ",");
            out.print(JsonNodeFactory.instance
                    .objectNode()
                    .put("sample", sample)
                    .put("cfo_hz", cfoHz)
                    .put("gain_db", gainDb)
                    .put("phase_deg", phaseDeg)
                    .put("correlation", frame.correlation())
                    .put("start", frame.start())
                    .put("channel", channel));
        } else {
            if (printed == 0) {
                out.printf(ROW, "channel", "sample", "offset, Hz", "gain, dB", "phase, °", "correlation");
            }
            out.printf(
                    ROW,
                    channel,
                    sample,
                    fixed(cfoHz, 1),
                    fixed(gainDb, 2),
                    fixed(phaseDeg, 1),
                    fixed(frame.correlation(), 3));
        }
        printed++;
    }

    public void finish(double maxCfoHz) {
        if (json) {
            out.println(printed == 0 ? "{\"detections\":[]}" : "]}");
        } else {
            out.println((printed == 1 ? "1 frame" : printed + " frames") + " within ±" + fixed(maxCfoHz, 0) + " Hz");
        }
    }

    private static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
