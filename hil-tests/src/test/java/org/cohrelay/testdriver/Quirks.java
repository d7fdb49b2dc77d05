package org.cohrelay.testdriver;

/** What sets one make of radio apart. The presets follow what the three drivers' sources do. */
final class Quirks {
    String model = "Plain";
    boolean hasTime = true;
    boolean timesSamples = true;
    boolean fullDuplex = true;
    boolean referenceLocks = true;
    int mtu = 4096;

    /** Reads and writes move anything from one sample up to what was asked. */
    boolean partial;

    double reportedRateHz = 1e6;
    double tickRateHz = 1e6;

    /** Where the samples fall among the ticks of a faster clock. */
    long gridOffsetNs;

    double receiveRoundingHz;
    double transmitRoundingHz;

    /** A rounding that the driver does not report. */
    double hiddenTransmitHz;

    double leastBandwidthHz = 200e3;
    double mostBandwidthHz = 56e6;

    /** Transmit gains are rounded up to a multiple of this. */
    double gainStepDb = 0.25;

    int latencySamples;
    boolean swapsReceived;
    boolean swapsSent;
    boolean hasStatus = true;
    boolean underflowsWhenIdle;

    static Quirks usrp() {
        Quirks quirks = new Quirks();
        quirks.model = "LikeUSRP";
        quirks.mtu = 2040;
        quirks.gridOffsetNs = 469;
        quirks.receiveRoundingHz = -1.2;
        quirks.transmitRoundingHz = 0.7;
        quirks.latencySamples = 40;
        return quirks;
    }

    static Quirks bladeRf() {
        Quirks quirks = new Quirks();
        quirks.model = "LikeBladeRF";
        quirks.partial = true;
        quirks.gainStepDb = 3;
        quirks.receiveRoundingHz = -2;
        quirks.transmitRoundingHz = -2;
        quirks.latencySamples = 12;
        return quirks;
    }

    static Quirks lime() {
        Quirks quirks = new Quirks();
        quirks.model = "LikeLimeSDR";
        quirks.mtu = 1 << 20;
        quirks.reportedRateHz = 999_999.996;
        quirks.receiveRoundingHz = 9;
        quirks.transmitRoundingHz = -14;
        quirks.leastBandwidthHz = 5e6;
        quirks.latencySamples = 75;
        quirks.underflowsWhenIdle = true;
        return quirks;
    }
}
