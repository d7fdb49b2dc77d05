package org.cohrelay.radio;

/** What stations synchronise from a beacon. */
public enum SyncMode {
    /** Time, frequency and phase: each station has its own oscillator. */
    FREE_RUNNING,
    /** Time and phase, from a shorter beacon: a 10 MHz cable gives all stations one frequency. */
    SHARED_REFERENCE,
    /** Time only. It serves only as a baseline that shows what carrier lock gains. */
    UNLOCKED
}
