package org.cohrelay.radio;

import org.cohrelay.base.PublicApi;

/** Maps a node's reading to components: real values from -1 to 1, which are summed over the air. */
@PublicApi
public sealed interface Term {
    int componentCount();

    /** Writes this term's components, starting at {@code from}, into an array of zeros. */
    void write(double reading, double[] components, int from);

    /** The function applied to a reading before {@link Moments} centres it. */
    enum Transform {
        IDENTITY,
        LOGARITHM;

        /** Not finite for a reading outside the transform's domain. */
        public double apply(double reading) {
            return this == IDENTITY ? reading : Math.log(reading);
        }
    }

    /**
     * Two components: u = (transformed reading - centre) / reach, clipped at ±1, and u². The reach is the full-scale
     * distance from the centre: at least three standard deviations of the readings, once it has settled.
     */
    record Moments(Transform transform, double centre, double reach) implements Term {
        /** The {@link #overshoot} code of a reading outside the transform's domain. */
        public static final int OUTSIDE_DOMAIN = 255;

        private static final int FINE_STEPS = 8;

        public Moments {
            if (!Double.isFinite(centre) || !Double.isFinite(reach) || reach <= 0) {
                throw new IllegalArgumentException("centre " + centre + " and reach " + reach);
            }
        }

        @Override
        public int componentCount() {
            return 2;
        }

        @Override
        public void write(double reading, double[] components, int from) {
            double value = transform.apply(reading);
            if (Double.isFinite(value)) {
                double u = Math.max(-1, Math.min(1, (value - centre) / reach));
                components[from] = u;
                components[from + 1] = u * u;
            }
        }

        /** The factor on the reach that an overshoot code asks for: quarter octaves up to code 8, then octaves. */
        public static double widening(int overshoot) {
            return Math.pow(2, overshoot <= FINE_STEPS ? overshoot / 4.0 : overshoot - FINE_STEPS * 3 / 4.0);
        }

        /**
         * How far a reading clips: the smallest code, at most 254, whose {@link #widening} would end the clipping. It
         * is 0 for a reading that does not clip.
         */
        public int overshoot(double reading) {
            double value = transform.apply(reading);
            if (!Double.isFinite(value)) {
                return OUTSIDE_DOMAIN;
            }
            double distance = Math.abs(value - centre) / reach;
            int overshoot = 0;
            while (overshoot < OUTSIDE_DOMAIN - 1 && distance > widening(overshoot)) {
                overshoot++;
            }
            return overshoot;
        }
    }

    /** One component: 1 for a reading above the threshold. */
    record Above(double threshold) implements Term {
        @Override
        public int componentCount() {
            return 1;
        }

        @Override
        public void write(double reading, double[] components, int from) {
            components[from] = reading > threshold ? 1 : 0;
        }
    }

    /**
     * One component for each equal-width bin: 1 in the reading's bin. A bin includes its lower edge, and the last bin
     * its upper edge too.
     */
    record Bins(double low, double high, int count) implements Term {
        public Bins {
            if (!(low < high) || !Double.isFinite(high - low) || count < 1) {
                throw new IllegalArgumentException(count + " bins from " + low + " to " + high);
            }
        }

        @Override
        public int componentCount() {
            return count;
        }

        @Override
        public void write(double reading, double[] components, int from) {
            if (reading >= low && reading <= high) {
                // The 1e-9 keeps a decimal reading on an edge, such as 0.3 of 0 to 1, in the bin above that edge.
                int bin = (int) ((reading - low) / (high - low) * count + 1e-9);
                components[from + Math.min(count - 1, bin)] = 1;
            }
        }
    }
}
