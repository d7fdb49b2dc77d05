package org.cohrelay.radio;

/** What stations take from a beacon. */
public enum SyncMode {
    /** Time, frequency and phase: each station has its own oscillator. */
    FREE_RUNNING,
    /** Time and phase, from a shorter beacon: a 10 MHz cable gives all stations one frequency. */
    SHARED_REFERENCE,
    /** Time alone. This shows what the lock is worth, and has no other use. */
    UNLOCKED
}
