package org.cohrelay.testdriver;

/** The properties and quirks of one make of radio. The presets follow the sources of the three drivers. */
final class RadioProfile {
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

    double minBandwidthHz = 200e3;
    double maxBandwidthHz = 56e6;

    /** Transmit gains are rounded up to a multiple of this. */
    double gainStepDb = 0.25;

    int latencySamples;
    boolean swapsReceived;
    boolean swapsSent;
    boolean hasStatus = true;
    boolean underflowsWhenIdle;

    static RadioProfile usrp() {
        RadioProfile profile = new RadioProfile();
        profile.model = "LikeUSRP";
        profile.mtu = 2040;
        profile.gridOffsetNs = 469;
        profile.receiveRoundingHz = -1.2;
        profile.transmitRoundingHz = 0.7;
        profile.latencySamples = 40;
        return profile;
    }

    static RadioProfile bladeRf() {
        RadioProfile profile = new RadioProfile();
        profile.model = "LikeBladeRF";
        profile.partial = true;
        profile.gainStepDb = 3;
        profile.receiveRoundingHz = -2;
        profile.transmitRoundingHz = -2;
        profile.latencySamples = 12;
        return profile;
    }

    static RadioProfile lime() {
        RadioProfile profile = new RadioProfile();
        profile.model = "LikeLimeSDR";
        profile.mtu = 1 << 20;
        profile.reportedRateHz = 999_999.996;
        profile.receiveRoundingHz = 9;
        profile.transmitRoundingHz = -14;
        profile.minBandwidthHz = 5e6;
        profile.latencySamples = 75;
        profile.underflowsWhenIdle = true;
        return profile;
    }
}
