package org.cohrelay.sdr.soapy;

import org.cohrelay.sdr.Sdr;
import org.cohrelay.sdr.SdrKind;
import org.cohrelay.sdr.SdrSettings;

/** Any radio that has a SoapySDR module, hardware time and full duplex. */
public final class SoapyKind implements SdrKind {
    /** Throws, with the remedy, unless SoapySDR is installed. It loads no module, and looks for no radio. */
    public static void requireLibrary() {
        SoapyLibrary.load();
    }

    @Override
    public String name() {
        return "soapy";
    }

    @Override
    public Sdr open(SdrSettings settings) {
        return SoapySdr.open(settings);
    }
}
