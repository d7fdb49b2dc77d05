package org.cohrelay.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cohrelay.base.BadInputException;
import org.cohrelay.runtime.LivePage;
import org.cohrelay.runtime.RunBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that show rounds beyond the terminal: the live page and MQTT. */
public final class PublishOptions {

    @Option(
            names = "--http",
            paramLabel = "[HOST:]PORT",
            description = "Serve a live page, /metrics and /healthz (on 127.0.0.1 unless HOST is given).")
    private @Nullable String http;

    @Option(
            names = "--http-name",
            paramLabel = "NAME",
            split = ",",
            description = "A further host name by which the page may be requested.")
    private List<String> httpNames = new ArrayList<>();

    @Mixin
    private MqttOptions mqtt = new MqttOptions();

    public boolean servesPage() {
        return http != null;
    }

    public void applyTo(RunBuilder run) {
        page().ifPresent(run::livePage);
        mqtt.broker().ifPresent(run::mqtt);
    }

    public Optional<LivePage> page() {
        if (http == null && !httpNames.isEmpty()) {
            throw new BadInputException("--http-name is given without a page", "Add --http PORT");
        }
        return Optional.ofNullable(http)
                .map(address -> LivePage.at(address).hostNames(httpNames.toArray(String[]::new)));
    }
}
