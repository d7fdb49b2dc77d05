package org.cohrelay.radio;

import org.cohrelay.base.PublicApi;

/** A way for a node to turn its reading into components, each from -1 to 1, that the air then adds up. */
@PublicApi
public sealed interface Term {
    int componentCount();

    /** Writes this term's components, starting at {@code from}, into an array of zeros. */
    void write(double reading, double[] components, int from);

    /** What a reading goes through before {@link Moments} centres it. */
    enum Transform {
        IDENTITY,
        LOGARITHM;

        /** Not finite for a reading outside the transform's domain. */
        public double apply(double reading) {
            return this == IDENTITY ? reading : Math.log(reading);
        }
    }

    /** Two components: u = (transformed reading - centre) / reach, clipped at ±1, and u². The reach is three scales. */
    record Moments(Transform transform, double centre, double reach) implements Term {
        /** The overshoot of a reading that the transform cannot take. */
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

        /** The factor on the reach that an overshoot asks for: quarter doublings up to 8, and whole ones beyond. */
        public static double widening(int overshoot) {
            return Math.pow(2, overshoot <= FINE_STEPS ? overshoot / 4.0 : overshoot - FINE_STEPS * 3 / 4.0);
        }

        /** The least number, at most 254, whose {@link #widening} would end the clipping; 0 when there is none. */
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

    /** One component for each of equal bins: 1 in the reading's own. A bin holds its lower edge, the last one both. */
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
                // The nudge keeps a decimal reading on an edge, such as 0.3 of 0 to 1, in the bin that it opens.
                int bin = (int) ((reading - low) / (high - low) * count + 1e-9);
                components[from + Math.min(count - 1, bin)] = 1;
            }
        }
    }
}
