package org.cohrelay.telemetry.web;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;

/**
 * Where the page is served: {@code [HOST:]PORT}.
 *
 * @param host an IPv6 address keeps its brackets
 * @param port 0 for any that is free
 */
public record ListenAddress(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:([\\w.-]+|\\[[\\p{XDigit}:.]+]):)?(\\d{1,5})");

    /** Without a host, it is loopback. */
    public static ListenAddress parse(String text) {
        Matcher address = FORM.matcher(text.strip());
        if (!address.matches() || Integer.parseInt(address.group(2)) > 65_535) {
            throw new BadInputException(
                    "--http is " + Text.quoted(text),
                    "Give a port up to 65535, such as 8080, or 0.0.0.0:8080 to let other machines in");
        }
        return new ListenAddress(
                Objects.requireNonNullElse(address.group(1), "127.0.0.1"), Integer.parseInt(address.group(2)));
    }

    InetSocketAddress resolve() {
        try {
            return new InetSocketAddress(InetAddress.getByName(host), port);
        } catch (UnknownHostException unknown) {
            throw new BadInputException(
                    "--http names the unknown host " + Text.quoted(host),
                    "Give an address of this machine, or the port alone");
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
