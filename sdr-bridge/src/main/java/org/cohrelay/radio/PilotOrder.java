package org.cohrelay.radio;

/**
 * One station's part in a sounding.
 *
 * @param shift the cyclic shift of the pilot sequence, in symbols
 */
public record PilotOrder(int shift, Pilot toRelay, Pilot toSink) {
    /**
     * The pilot of one hop.
     *
     * @param powerMw 0 for no pilot
     * @param advance how many samples early to send, the timing advance that offsets the round-trip delay
     */
    public record Pilot(float powerMw, float advance) {
        public static final Pilot NONE = new Pilot(0, 0);

        public Pilot {
            if (!(powerMw >= 0) || !Float.isFinite(advance)) {
                throw new IllegalArgumentException("a pilot of " + powerMw + " mW, " + advance + " samples early");
            }
        }
    }

    public Pilot on(Hop hop) {
        return hop == Hop.RELAY ? toRelay : toSink;
    }
}
