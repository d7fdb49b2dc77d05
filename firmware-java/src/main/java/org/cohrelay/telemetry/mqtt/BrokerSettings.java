package org.cohrelay.telemetry.mqtt;

import java.util.Optional;
import javax.net.ssl.SSLSocketFactory;

/**
 * All that it takes to connect.
 *
 * @param tls present exactly when the URL asks for TLS
 * @param clientId the same for every connection of a run, so that the broker ends an old connection, and sends its
 *     will, before the new one says that it is online
 */
public record BrokerSettings(
        BrokerUrl url, Optional<SSLSocketFactory> tls, Optional<Credentials> credentials, String clientId) {
    public BrokerSettings {
        if (url.tls() != tls.isPresent()) {
            throw new IllegalArgumentException("TLS must be set up for mqtts:// and for nothing else");
        }
    }
}
