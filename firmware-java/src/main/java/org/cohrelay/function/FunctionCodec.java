package org.cohrelay.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Term;

/** Chooses the encoding for a set of functions, reads their values from the sums, and adapts to the readings. */
public final class FunctionCodec {
    private final List<Aggregate> functions;
    private final List<Term> terms;
    private final Map<Term, AutoRanger> rangers = new LinkedHashMap<>();
    private final double[] offsets;

    /**
     * The decoded result of one exchange.
     *
     * @param values by function; a function is absent if a reading is outside its domain
     * @param countErrors the standard errors of the values that are counts, by function
     * @param clippedNodes how many nodes' readings clipped
     * @param settled false if the exchange is worth repeating with the updated encoding
     */
    public record Decoded(
            Map<String, Value> values,
            Map<String, List<Double>> countErrors,
            int clippedNodes,
            boolean settled,
            List<String> notes) {}

    public FunctionCodec(List<Aggregate> functions) {
        this.functions = List.copyOf(functions);
        terms = functions.stream().map(Aggregate::term).distinct().toList();
        for (Term term : terms) {
            if (term instanceof Term.Moments moments) {
                rangers.put(term, new AutoRanger(moments));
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

    /** Continues from an encoding that was chosen elsewhere. Its terms must be of the same kinds and sizes. */
    public void adopt(Encoding sent) {
        if (sent.equals(encoding())) {
            return;
        }
        for (int i = 0; i < terms.size(); i++) {
            AutoRanger ranger = rangers.get(terms.get(i));
            if (ranger != null) {
                ranger.adopt((Term.Moments) sent.terms().get(i));
            }
        }
        Arrays.setAll(offsets, sent::offset);
    }

    /**
     * Decodes an exchange that was sent with the present {@link #encoding}, and updates that encoding.
     *
     * @param overshoots of each node in the sums
     * @param trusted false for sums so corrupted that the encoding should not adapt to them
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
            AutoRanger ranger = rangers.get(term);
            if (ranger == null) {
                means.put(term, own);
                for (int i = 0; trusted && i < term.componentCount(); i++) {
                    offsets[from + i] = own.mean(i);
                }
            } else {
                int maxOvershoot = maxOvershoot(overshoots, moments++);
                if (maxOvershoot != Term.Moments.OUTSIDE_DOMAIN) {
                    means.put(term, own);
                    if (maxOvershoot > 0) {
                        ranger.widen(Term.Moments.widening(maxOvershoot), sums.nodeCount());
                        settled = false;
                    } else if (trusted) {
                        fitted.put(ranger, MomentEstimate.of(own));
                        settled &= ranger.fit(MomentEstimate.of(own));
                    }
                }
                offsets[from + 1] = ranger.squareOffset();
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
        Map<String, List<Double>> countErrors = new HashMap<>();
        List<String> notes = new ArrayList<>();
        for (Aggregate function : functions) {
            Means own = means.get(function.term());
            if (own == null) {
                notes.add(function.name() + " has no value while a reading is zero or negative.");
            } else {
                values.put(function.name(), function.estimate(own));
                Optional.of(function.countErrors(own))
                        .filter(errors -> !errors.isEmpty())
                        .ifPresent(errors -> countErrors.put(function.name(), errors));
            }
        }
        return new Decoded(
                Collections.unmodifiableMap(values),
                Map.copyOf(countErrors),
                clippedNodes,
                settled,
                List.copyOf(notes));
    }

    private Term current(Term term) {
        AutoRanger ranger = rangers.get(term);
        return ranger == null ? term : ranger.term();
    }

    private static int maxOvershoot(List<List<Integer>> overshoots, int index) {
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
