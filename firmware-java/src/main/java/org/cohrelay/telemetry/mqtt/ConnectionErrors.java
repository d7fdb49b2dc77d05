package org.cohrelay.telemetry.mqtt;

import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Turns an MQTT connection's exception into a message with cause and remedy. */
final class ConnectionErrors {
    private static final String SILENT = "it does not answer. Check the network and the broker.";

    private ConnectionErrors() {}

    /** The cause and the remedy, to follow a colon. */
    static String explain(Exception fault, boolean wasConnected) {
        if (causedBy(fault, UnknownHostException.class)) {
            return "its name is unknown. Check the address and this machine's DNS.";
        }
        if (causedBy(fault, ConnectException.class) || causedBy(fault, NoRouteToHostException.class)) {
            return "nothing accepts the connection. Check the address, and that the broker is running.";
        }
        if (causedBy(fault, SocketTimeoutException.class)) {
            return SILENT;
        }
        if (causedBy(fault, CertificateExpiredException.class)
                || causedBy(fault, CertificateNotYetValidException.class)) {
            return "its certificate is not valid today. Check this machine's clock, or renew the certificate.";
        }
        if (causedBy(fault, CertPathBuilderException.class) || causedBy(fault, CertPathValidatorException.class)) {
            return "its certificate is not from a trusted authority. Name the authority's certificate with --mqtt-ca.";
        }
        if (causedBy(fault, CertificateException.class)) {
            return "its certificate is not for this host name. Connect by a name that the certificate holds.";
        }
        return switch (fault instanceof MqttException mqtt ? mqtt.getReasonCode() : -1) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                "it refuses the login. Check the user name and password in the file that --mqtt-credentials names.";
            case MqttException.REASON_CODE_INVALID_CLIENT_ID ->
                "it refuses the client id. Give another with --mqtt-client-id.";
            case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION -> "it refuses MQTT 3.1.1. Allow that version.";
            case MqttException.REASON_CODE_CLIENT_TIMEOUT -> SILENT;
            default -> hungUp(fault, wasConnected);
        };
    }

    private static String hungUp(Exception fault, boolean wasConnected) {
        if (wasConnected) {
            return "the connection was lost. Check the network and the broker.";
        }
        return causedBy(fault, SSLException.class)
                ? "the TLS handshake failed. Check that the port speaks TLS, and asks for no client certificate."
                : "it hung up before the login. Check the port, and whether it needs mqtts://.";
    }

    private static boolean causedBy(Throwable fault, Class<? extends Throwable> kind) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause).anyMatch(kind::isInstance);
    }
}
