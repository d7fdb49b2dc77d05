package org.cohrelay.radio;

/**
 * What a station says of itself.
 *
 * @param maxPowerMw the most mean power that it will send
 * @param session drawn anew whenever the station starts, since its phases are then new and old estimates are void
 */
public record StationInfo(String id, Role role, float maxPowerMw, int session) {}
