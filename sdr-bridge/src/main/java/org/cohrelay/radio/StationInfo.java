package org.cohrelay.radio;

/**
 * A station's identity and power limit, as it reports them.
 *
 * @param maxPowerMw its maximum mean transmit power
 * @param session random at each start of the station, since a restart changes its phases and voids channel estimates
 * @param version the latest version of the protocol and the air format that it knows
 */
public record StationInfo(String id, Role role, float maxPowerMw, int session, int version) {}
