package org.cohrelay.link.station;

/** Whether a station may send, and if not, why. */
public enum ArmingState {
    UNUSED("no controller has armed it yet"),
    /** It holds scaling factors, or has been given an order. */
    ARMED("the controller armed it"),
    /** Disarmed by the controller's request, or because the station is shutting down. */
    ORDERED("the controller said so"),
    TIMED_OUT("nothing came from the controller for two seconds"),
    REPLACED("a new controller took over");

    private final String reason;

    ArmingState(String reason) {
        this.reason = reason;
    }

    /** A clause with no full stop. */
    public String reason() {
        return reason;
    }
}
