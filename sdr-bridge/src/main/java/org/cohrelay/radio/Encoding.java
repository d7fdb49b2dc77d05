package org.cohrelay.radio;

import java.util.Arrays;
import java.util.List;

/**
 * How every node maps its reading to components: the real values that are summed over the air.
 *
 * @param offsets one for each component, in 255ths, subtracted before sending. A value common to all nodes would add in
 *     phase, overload the relay and turn any shortfall in a node's gain into a bias
 */
public record Encoding(List<Term> terms, List<Integer> offsets) {
    public static final int MAX_COMPONENTS = 448;
    public static final int OFFSET_STEPS = 255;

    public Encoding {
        terms = List.copyOf(terms);
        offsets = List.copyOf(offsets);
        long count = terms.stream().mapToLong(Term::componentCount).sum();
        if (count < 1 || count > MAX_COMPONENTS || count != offsets.size()) {
            throw new IllegalArgumentException(count + " components with " + offsets.size() + " offsets");
        }
        if (offsets.stream().anyMatch(offset -> offset < 0 || offset > OFFSET_STEPS)) {
            throw new IllegalArgumentException("an offset is not from 0 to " + OFFSET_STEPS);
        }
    }

    public int componentCount() {
        return offsets.size();
    }

    public double offset(int component) {
        return (double) offsets.get(component) / OFFSET_STEPS;
    }

    /** The components that a node sends. All are zero if the reading is NaN, which means no reading. */
    public double[] components(double reading) {
        double[] components = new double[componentCount()];
        if (Double.isNaN(reading)) {
            return components;
        }
        int from = 0;
        for (Term term : terms) {
            term.write(reading, components, from);
            from += term.componentCount();
        }
        Arrays.setAll(components, i -> Math.max(-1, components[i] - offset(i)));
        return components;
    }

    /** The reading's overshoot in each {@link Term.Moments}, in order. */
    public List<Integer> overshoots(double reading) {
        return terms.stream()
                .filter(Term.Moments.class::isInstance)
                .map(term -> ((Term.Moments) term).overshoot(reading))
                .toList();
    }
}
