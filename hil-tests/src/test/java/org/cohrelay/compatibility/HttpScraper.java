package org.cohrelay.compatibility;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cohrelay.testing.Await;
import org.cohrelay.testing.ChildProcess;

/** Reads the routes of a {@code run --http 0} into an {@link Inventory}. */
final class HttpScraper {
    private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+");
    private static final Pattern LABEL = Pattern.compile("[{,](\\w+)=\"");

    private final HttpClient client = HttpClient.newHttpClient();
    private final Inventory inventory;
    private final String address;

    HttpScraper(ChildProcess controller, Inventory inventory) {
        this.inventory = inventory;
        controller.await(
                "its address", program -> ADDRESS.matcher(program.err()).find());
        address = ADDRESS.matcher(controller.err())
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElseThrow();
    }

    /** Adds the route's status and media type, and returns its body. */
    String get(String route) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create(address + route))
                        .timeout(Await.TIMEOUT)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        String type = response.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
        inventory.add("GET " + route + " " + response.statusCode() + " " + type);
        return response.body();
    }

    void addJson(String route) throws IOException, InterruptedException {
        inventory.addJson(route, new ObjectMapper().readTree(get(route)));
    }

    /** Adds each metric's name with its type, and with each of its labels. */
    void addMetrics() throws IOException, InterruptedException {
        for (String line : get("/metrics").lines().toList()) {
            if (line.startsWith("# TYPE ")) {
                inventory.add("metric " + line.substring("# TYPE ".length()));
            } else if (!line.startsWith("#")) {
                String name = line.replaceFirst("[{ ].*", "");
                LABEL.matcher(line)
                        .results()
                        .forEach(label -> inventory.add("metric " + name + " label=" + label.group(1)));
            }
        }
    }
}
