package org.cohrelay.telemetry.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;

/** Headless Chromium that can reach nothing but loopback, driven by the few WebDriver commands that we need. */
final class Browser {
    private final ObjectMapper mapper = new ObjectMapper();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ChildProcess driver;
    private String base;

    Browser(Path folder) throws IOException, InterruptedException {
        Path chromium = Needs.program("chromium", "chromium");
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        driver = new ChildProcess(folder, Needs.program("chromedriver", "chromium-driver"), "--port=0");
        try {
            base = "http://127.0.0.1:" + driver.printed("successfully on port (\\d+)\\.") + "/session";
            Map<String, Object> wanted = Map.of(
                    "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags),
                    "goog:loggingPrefs", Map.of("browser", "ALL"));
            base += "/"
                    + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                            .get("sessionId")
                            .asText();
        } catch (IOException | RuntimeException | AssertionError fault) {
            driver.kill();
            throw fault;
        }
    }

    /** Also forgets what earlier pages logged. */
    void open(String url, int width) throws IOException, InterruptedException {
        post("/url", Map.of("url", "about:blank"));
        log();
        resize(width);
        prefer("light");
        post("/url", Map.of("url", url));
    }

    void resize(int width) throws IOException, InterruptedException {
        emulate(
                "setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    void prefer(String scheme) throws IOException, InterruptedException {
        emulate(
                "setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    JsonNode evaluate(String script, Object... arguments) throws IOException, InterruptedException {
        return post("/execute/sync", Map.of("script", script, "args", arguments));
    }

    /** What a person sees in each of the visible elements that match. */
    List<String> texts(String selector) throws IOException, InterruptedException {
        List<String> texts = new ArrayList<>();
        evaluate(
                        "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
                                + ".map(e => e.innerText.replace(/\\s+/g, ' ').trim())",
                        selector)
                .forEach(text -> texts.add(text.asText()));
        return texts;
    }

    void click(String selector) throws IOException, InterruptedException {
        post(element(selector) + "/click", Map.of());
    }

    void type(String selector, String keys) throws IOException, InterruptedException {
        post(element(selector) + "/value", Map.of("text", keys));
    }

    /** Script errors, failed loads and breaches of the content security policy since the last call. */
    List<String> log() throws IOException, InterruptedException {
        return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
    }

    /** Chromium clears its temporary files only if it is asked to quit. */
    void quit() throws IOException, InterruptedException {
        try (driver) {
            http.send(request("").DELETE().build(), HttpResponse.BodyHandlers.discarding());
        }
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(base + path)).timeout(Duration.ofSeconds(90));
    }

    private String element(String selector) throws IOException, InterruptedException {
        JsonNode found = post("/element", Map.of("using", "css selector", "value", selector));
        return "/element/" + found.elements().next().asText();
    }

    private void emulate(String command, Map<String, Object> parameters) throws IOException, InterruptedException {
        post("/goog/cdp/execute", Map.of("cmd", "Emulation." + command, "params", parameters));
    }

    private JsonNode post(String path, Object body) throws IOException, InterruptedException {
        HttpRequest request = request(path)
                .POST(HttpRequest.BodyPublishers.ofByteArray(mapper.writeValueAsBytes(body)))
                .build();
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new IOException(path + ": " + response.body());
        }
        return mapper.readTree(response.body()).get("value");
    }
}
