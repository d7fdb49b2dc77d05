package org.cohrelay.radio;

/**
 * The waveforms of an exchange. Version 1 is the setting that every station knows. Version 2 sends the probes apart
 * from the data, spreads a histogram's bins over the slot, and lets the controller shape the beacon and the slot.
 *
 * @param shortChirp the beacon's chirps are half as long, as they always are with a shared reference
 * @param toneSymbols the length of the plain carrier that ends the beacon, on which senders track the phase; 0 for none
 * @param longSlot an aggregation's slot has at least 256 symbols, and so more copies of few components
 */
public record AirFormat(int version, boolean shortChirp, int toneSymbols, boolean longSlot) {
    public static final int LATEST_VERSION = 2;

    /** A tone is a whole number of these segments, and its phase is measured once in each. */
    public static final int TONE_SEGMENT_SYMBOLS = 64;

    private static final int MIN_TONE_SYMBOLS = 4 * TONE_SEGMENT_SYMBOLS;
    private static final int MAX_TONE_SYMBOLS = 32 * TONE_SEGMENT_SYMBOLS;

    public static final AirFormat VERSION_1 = new AirFormat(1, false, 0, false);

    public AirFormat {
        boolean toneFits = toneSymbols == 0
                || (toneSymbols >= MIN_TONE_SYMBOLS
                        && toneSymbols <= MAX_TONE_SYMBOLS
                        && toneSymbols % TONE_SEGMENT_SYMBOLS == 0);
        if (version < 1
                || version > LATEST_VERSION
                || !toneFits
                || (version == 1 && (shortChirp || longSlot || toneSymbols > 0))) {
            throw new IllegalArgumentException("there is no air format of version " + version + " with these settings");
        }
    }
}
