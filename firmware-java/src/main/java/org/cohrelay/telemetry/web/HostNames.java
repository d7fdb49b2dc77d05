package org.cohrelay.telemetry.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The allowed values of a request's Host header, against DNS rebinding: a web site can point a name of its own at this
 * server's address, and its scripts could then read the responses. A numeric address cannot be rebound, so all are
 * allowed.
 */
final class HostNames {
    private static final Pattern NUMERIC = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\p{XDigit}:.]+]");

    private final Set<String> names = new HashSet<>(Set.of("localhost"));

    /** {@code onNetwork}: other machines can connect, and will know this one by its own name. */
    HostNames(List<String> given, boolean onNetwork) {
        given.forEach(name -> names.add(normalised(name)));
        if (onNetwork) {
            String own = ownName();
            names.addAll(List.of(own, own + ".local"));
        }
    }

    boolean allows(String hostHeader) {
        String host = normalised(hostHeader);
        return names.contains(host) || NUMERIC.matcher(host).matches();
    }

    private static String normalised(String host) {
        return host.strip().toLowerCase(Locale.ROOT).replaceFirst("\\.?(:\\d*)?$", "");
    }

    /** From the kernel, since Java's way asks DNS and can hang where there is none. */
    private static String ownName() {
        try {
            return normalised(
                    Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).get(0));
        } catch (IOException notLinux) {
            return "localhost";
        }
    }
}
