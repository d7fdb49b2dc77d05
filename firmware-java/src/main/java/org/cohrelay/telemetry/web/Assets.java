package org.cohrelay.telemetry.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The files of the page, all from inside the jar. */
final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> ALIASES = Map.of(
            "/", "page/index.html", "/uplot.js", UPLOT + "uPlot.iife.min.js", "/uplot.css", UPLOT + "uPlot.min.css");
    private static final Pattern PAGE_FILE = Pattern.compile("/[a-z]+\\.(html|js|css|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Assets() {}

    static Optional<HttpReply> at(String path) {
        String resource =
                PAGE_FILE.matcher(path).matches() ? ALIASES.getOrDefault(path, "page" + path) : ALIASES.get(path);
        if (resource == null) {
            return Optional.empty();
        }
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)) + "; charset=utf-8";
            return in == null ? Optional.empty() : Optional.of(new HttpReply(200, type, in.readAllBytes()));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
