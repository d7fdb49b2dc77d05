package org.cohrelay.telemetry.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;

/** An HTTP response, built in full before any of it is sent. */
final class HttpReply {
    private static final String CONTENT_SECURITY_POLICY = String.join(
            "; ",
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'");

    /** The JDK's server keeps, for each connection, a buffer of twice the longest write. */
    private static final int MAX_WRITE_BYTES = 4096;

    private final int status;
    private final String type;
    private final byte[] body;

    HttpReply(int status, String type, byte[] body) {
        this.status = status;
        this.type = type;
        this.body = body;
    }

    static HttpReply text(int status, String line) {
        return new HttpReply(status, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8));
    }

    static HttpReply json(byte[] body) {
        return new HttpReply(200, "application/json", body);
    }

    void send(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
        headers.set("Content-Security-Policy", CONTENT_SECURITY_POLICY);
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        headers.set("Referrer-Policy", "no-referrer");
        headers.set("Cache-Control", "no-store");
        headers.set("Allow", "GET, HEAD");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        exchange.sendResponseHeaders(status, body.length);
        try (OutputStream out = exchange.getResponseBody()) {
            for (int sent = 0; sent < body.length; sent += MAX_WRITE_BYTES) {
                out.write(body, sent, Math.min(MAX_WRITE_BYTES, body.length - sent));
            }
        }
    }
}
