package org.cohrelay.function;

import java.util.List;
import org.cohrelay.base.PublicApi;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Term;

/** The mean over the nodes of each of one term's components, as the sink received them. */
@PublicApi
public final class Means {
    private final Term sent;
    private final Encoding encoding;
    private final SlotSums sums;
    private final int from;

    Means(Term sent, Encoding encoding, SlotSums sums, int from) {
        this.sent = sent;
        this.encoding = encoding;
        this.sums = sums;
        this.from = from;
    }

    /** The term that the nodes encoded with, including that exchange's centre and reach. */
    public Term sent() {
        return sent;
    }

    public int nodeCount() {
        return sums.nodeCount();
    }

    public double mean(int component) {
        return encoding.offset(from + component) + sums.total(from + component) / sums.weight();
    }

    /** The nearest possible number of nodes whose component is 1. */
    public long count(int component) {
        return Math.max(0, Math.min(nodeCount(), Math.round(mean(component) * nodeCount())));
    }

    /**
     * The standard error of {@link #mean}.
     *
     * @param spread the variance of the component from node to node, which errors in the nodes' gains act on
     */
    public double standardError(int component, double spread) {
        double fromOffset = mean(component) - encoding.offset(from + component);
        return Math.sqrt(sums.noise(from + component)
                        + sums.weightingVariance(spread)
                        + sums.sumVariance() * fromOffset * fromOffset)
                / Math.abs(sums.weight());
    }

    /** Every component's {@link #count}, rounded together so that their total is unbiased. No node may be in two. */
    public List<Long> counts() {
        return new CountRounding(this).counts();
    }

    /** The standard error of each of the {@link #counts}. */
    public List<Double> countErrors() {
        return new CountRounding(this).standardErrors();
    }

    double varianceBias() {
        return sums.varianceBias();
    }
}
