/** Sends each round to an MQTT broker. */
@Internal
@NullMarked
package org.cohrelay.telemetry.mqtt;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
