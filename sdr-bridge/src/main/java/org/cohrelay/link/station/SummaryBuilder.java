package org.cohrelay.link.station;

import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.link.protocol.Request;
import org.cohrelay.radio.StationReport;

/** Splits a station's report into the replies that carry it: a summary, and frames of symbols. */
final class SummaryBuilder {
    private SummaryBuilder() {}

    static Reply of(StationReport report) {
        Optional<Reply.Slot> slot = report.heard()
                .map(heard -> new Reply.Slot(
                        heard.symbols().length(), heard.symbols().scale(), heard.noisePower(), heard.clipped()));
        if (report instanceof StationReport.Relay relay) {
            return new Reply.RelaySummary(relay.relayHop(), relay.sinkHop(), relay.forwardScale(), slot);
        }
        return report instanceof StationReport.Sink sink
                ? new Reply.SinkSummary(sink.sinkHop(), sink.armedAt(), slot)
                : new Reply.NodeSummary((StationReport.Node) report);
    }

    /** The requested symbols, as far as the report has them. */
    static List<Reply> symbols(StationReport report, Request.Fetch fetch) {
        short[] iq = report.heard().map(heard -> heard.symbols().interleaved()).orElse(new short[0]);
        List<Reply> replies = new ArrayList<>();
        for (Request.Span span : fetch.spans()) {
            int end = Math.min(span.end(), iq.length / 2);
            for (int first = span.first(); first < end; first += fetch.symbolsPerFrame()) {
                int count = Math.min(fetch.symbolsPerFrame(), end - first);
                replies.add(new Reply.Symbols(first, ShortBuffer.wrap(iq, 2 * first, 2 * count)));
            }
        }
        return replies;
    }
}
