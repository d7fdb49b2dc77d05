package org.cohrelay.telemetry.mqtt;

/**
 * The state of MQTT publishing. The counts are of rounds, and add up to all that have ended.
 *
 * @param fault why there is no connection; empty while there is one, and before the first attempt has ended
 * @param delivered acknowledged by the broker
 * @param dropped pushed out of the full queue
 */
public record MqttHealth(boolean connected, String fault, long delivered, int queued, long dropped) {}
