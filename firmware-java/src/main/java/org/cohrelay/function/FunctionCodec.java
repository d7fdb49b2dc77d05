package org.cohrelay.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Term;

/** Chooses the encoding for a set of functions, reads their values from the sums, and adapts to the readings. */
public final class FunctionCodec {
    private final List<Aggregate> functions;
    private final List<Term> terms;
    private final Map<Term, AutoRanger> ranges = new LinkedHashMap<>();
    private final double[] offsets;

    /**
     * What one exchange came to.
     *
     * @param values by function; one that a reading is outside the domain of is absent
     * @param clippedNodes how many nodes' readings clipped
     * @param settled false if the exchange is worth repeating with the encoding that it has led to
     */
    public record Decoded(Map<String, Value> values, int clippedNodes, boolean settled, List<String> notes) {}

    public FunctionCodec(List<Aggregate> functions) {
        this.functions = List.copyOf(functions);
        terms = functions.stream().map(Aggregate::term).distinct().toList();
        for (Term term : terms) {
            if (term instanceof Term.Moments moments) {
                ranges.put(term, new AutoRanger(moments));
            }
        }
        offsets = new double[terms.stream().mapToInt(Term::componentCount).sum()];
    }

    public Encoding encoding() {
        return new Encoding(
                terms.stream().map(this::current).toList(),
                Arrays.stream(offsets)
                        .mapToObj(offset -> (int) Math.round(Encoding.OFFSET_STEPS * Math.max(0, Math.min(1, offset))))
                        .toList());
    }

    /** Goes on from an encoding that was chosen elsewhere, with terms of the same kinds and sizes as its own. */
    public void adopt(Encoding sent) {
        if (sent.equals(encoding())) {
            return;
        }
        for (int i = 0; i < terms.size(); i++) {
            AutoRanger range = ranges.get(terms.get(i));
            if (range != null) {
                range.adopt((Term.Moments) sent.terms().get(i));
            }
        }
        Arrays.setAll(offsets, sent::offset);
    }

    /**
     * Reads an exchange that was sent with the present {@link #encoding}, and moves that encoding on.
     *
     * @param overshoots of each node in the sums
     * @param trusted false for sums so spoiled that nothing should be learnt from them
     * @param lastChance the exchange will not be repeated, whatever it shows
     */
    public Decoded decode(SlotSums sums, List<List<Integer>> overshoots, boolean trusted, boolean lastChance) {
        Encoding sent = encoding();
        Map<Term, Means> means = new HashMap<>();
        Map<AutoRanger, MomentEstimate> fitted = new LinkedHashMap<>();
        boolean settled = true;
        int from = 0;
        int moments = 0;
        for (Term term : terms) {
            Means own = new Means(current(term), sent, sums, from);
            AutoRanger range = ranges.get(term);
            if (range == null) {
                means.put(term, own);
                for (int i = 0; trusted && i < term.componentCount(); i++) {
                    offsets[from + i] = own.mean(i);
                }
            } else {
                int worst = worst(overshoots, moments++);
                if (worst != Term.Moments.OUTSIDE_DOMAIN) {
                    means.put(term, own);
                    if (worst > 0) {
                        range.widen(Term.Moments.widening(worst), sums.nodeCount());
                        settled = false;
                    } else if (trusted) {
                        fitted.put(range, MomentEstimate.of(own));
                        settled &= range.fit(MomentEstimate.of(own));
                    }
                }
                offsets[from + 1] = range.squareOffset();
            }
            from += term.componentCount();
        }
        if (settled || lastChance) {
            fitted.forEach(AutoRanger::endRound);
        }
        return values(
                means, (int) overshoots.stream().filter(FunctionCodec::clips).count(), settled);
    }

    private Decoded values(Map<Term, Means> means, int clippedNodes, boolean settled) {
        Map<String, Value> values = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        for (Aggregate function : functions) {
            Means own = means.get(function.term());
            if (own == null) {
                notes.add(function.name() + " has no value while a reading is zero or negative.");
            } else {
                values.put(function.name(), function.estimate(own));
            }
        }
        return new Decoded(Collections.unmodifiableMap(values), clippedNodes, settled, List.copyOf(notes));
    }

    private Term current(Term term) {
        AutoRanger range = ranges.get(term);
        return range == null ? term : range.term();
    }

    private static int worst(List<List<Integer>> overshoots, int index) {
        return overshoots.stream()
                .filter(own -> index < own.size())
                .mapToInt(own -> own.get(index))
                .max()
                .orElse(0);
    }

    private static boolean clips(List<Integer> overshoots) {
        return overshoots.stream().anyMatch(own -> own > 0 && own != Term.Moments.OUTSIDE_DOMAIN);
    }
}
