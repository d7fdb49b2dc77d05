package org.cohrelay.base;

/** Conversions between decibels and ratios. A power ratio over 1 mW is a power in dBm. */
public final class Decibels {
    private Decibels() {}

    public static double toPower(double decibels) {
        return Math.pow(10, decibels / 10);
    }

    public static double toAmplitude(double decibels) {
        return Math.pow(10, decibels / 20);
    }

    public static double ofPower(double ratio) {
        return 10 * Math.log10(ratio);
    }

    public static double ofAmplitude(double ratio) {
        return 20 * Math.log10(ratio);
    }
}
