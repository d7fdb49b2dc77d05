package org.cohrelay.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cohrelay.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

class ConfigurationTest {
    @Command(name = "show")
    static final class Show implements Runnable {
        @Spec
        CommandSpec spec;

        @Option(names = "--sink")
        String sink = "sink";

        @Mixin
        LinkChannel channel;

        @Parameters(paramLabel = "LINKS")
        Path links;

        @Option(names = "--relay-share")
        double share = 0.3;

        @Option(names = "--rounds")
        long rounds = 5;

        @Option(names = "--function", split = ",")
        List<String> functions = List.of("mean");

        @Option(names = "--json")
        boolean json;

        @Override
        public void run() {
            spec.commandLine().getOut().print(List.of(links, sink, share, rounds, functions, json));
        }
    }

    static final class LinkChannel {
        @Option(names = "--channel")
        int number;
    }

    @Command(name = "other")
    static final class Other implements Runnable {
        @Option(names = "--trials")
        int trials;

        @Override
        public void run() {}
    }

    @TempDir
    Path folder;

    @Test
    void everyKindOfOptionCanBeAKey() throws IOException {
        Invocation shown = show("""
                links = "site/links.csv"
                sink = 7
                relay_share = 0.5
                rounds = 1e3
                function = ["sum", "count-above:3"]
                json = true
                """);

        assertThat(shown.err()).isEmpty();
        assertThat(shown.out())
                .isEqualTo("[" + folder.resolve("site/links.csv") + ", 7, 0.5, 1000, [sum, count-above:3], true]");
    }

    @Test
    void flagsWinAndAListIsReplacedWhole() throws IOException {
        Invocation shown = show(
                "links = 'a.csv'\nrelay-share = 0.5\nfunction = ['sum']\njson = true\nrounds = 9",
                "b.csv",
                "--relay-share",
                "0.1",
                "--function",
                "variance",
                "--json=false");

        assertThat(shown.out()).isEqualTo("[b.csv, sink, 0.1, 9, [variance], false]");
    }

    @Test
    void aQuoteInAListIsPartOfItsItem() throws IOException {
        assertThat(show("function = '\"a,b'", "a.csv").out()).contains("[\"a, b]");
    }

    @Test
    void aKeyOfAnotherCommandIsLeftAlone() throws IOException {
        assertThat(show("trials = 3\njson = false", "a.csv").out()).isEqualTo("[a.csv, sink, 0.3, 5, [mean], false]");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void readsWhatNotepadSaves(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "# 20 °C\r\nsink = \"Küche\"\r\nrounds = 2";

        Invocation shown = show(text.getBytes(Charset.forName(charset)), "a.csv");

        assertThat(shown.out()).isEqualTo("[a.csv, Küche, 0.3, 2, [mean], false]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            relay-shar = 0.5          | unknown key "relay-shar". The nearest is relay-share.
            trails = 5                | The nearest is trials.
            share = 0.5               | The nearest is relay-share.
            config = "more.toml"      | cannot name another
            [show]                    | under a section
            sink = “gw”               | curly quotes
            links = "C:\\Users\\a.csv" | backslash
            links = "data\\new.csv"   | backslash
            relay-share = 0,5         | the number has a comma
            relay-share = .5          | lacks a digit
            relay-share = −0.5        | typographic dash
            relay-share = nan         | relay-share: "NaN" is not a finite number
            relay-share = "half"      | relay-share: "half" is not a finite number
            relay-share = [1, 2]      | cannot hold a list
            relay-share: 0.5          | a colon follows the key
            relay-share =             | has no value
            ; a remark                | Start a comment with #
            sink = gateway            | nor in quotes
            json = True               | no capitals
            json = 1                  | Write true or false
            rounds = 2.5              | not a whole number
            channel = 12              | channel previously defined at line 1
            Channel = 12              | already set on line 1
            """)
    void aBadLineIsNamedWithItsCause(String line, String cause) throws IOException {
        Invocation shown = show("channel = 11\n" + line + "\n");

        assertThat(shown.status()).isEqualTo(2);
        assertThat(shown.out()).isEmpty();
        assertThat(shown.err()).contains("site.toml, line 2: ", cause).hasLineCount(1);
    }

    @Test
    void deepNestingIsRefused() throws IOException {
        assertThat(show("function = " + "[".repeat(50_000)).status()).isEqualTo(2);
    }

    private Invocation show(String toml, String... flags) throws IOException {
        return show(toml.getBytes(UTF_8), flags);
    }

    private Invocation show(byte[] toml, String... flags) throws IOException {
        Path file = Files.write(folder.resolve("site.toml"), toml);
        return Invocation.among(
                List.of(Show.class, Other.class),
                Stream.concat(Stream.of("show", "--config", file), Stream.of(flags))
                        .toArray());
    }
}
