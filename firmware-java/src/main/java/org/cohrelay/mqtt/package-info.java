/** Sends each round to an MQTT broker. */
@NullMarked
package org.cohrelay.mqtt;

import org.jspecify.annotations.NullMarked;
