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
 * The names by which a request may call this server. A web site can point a name of its own at our address, and its
 * scripts may then read whatever we answer (DNS rebinding); but that name is in the request's Host header. A numeric
 * address cannot be pointed anywhere, so any is welcome.
 */
final class HostNames {
    private static final Pattern NUMERIC = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\p{XDigit}:.]+]");

    private final Set<String> names = new HashSet<>(Set.of("localhost"));

    /** {@code onNetwork}: other machines can connect, and will know this one by its own name. */
    HostNames(List<String> given, boolean onNetwork) {
        given.forEach(name -> names.add(bare(name)));
        if (onNetwork) {
            String own = ownName();
            names.addAll(List.of(own, own + ".local"));
        }
    }

    boolean admits(String hostHeader) {
        String host = bare(hostHeader);
        return names.contains(host) || NUMERIC.matcher(host).matches();
    }

    private static String bare(String host) {
        return host.strip().toLowerCase(Locale.ROOT).replaceFirst("\\.?(:\\d*)?$", "");
    }

    /** From the kernel, since Java's way asks DNS and can hang where there is none. */
    private static String ownName() {
        try {
            return bare(Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).get(0));
        } catch (IOException notLinux) {
            return "localhost";
        }
    }
}
