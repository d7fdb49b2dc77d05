package org.cohrelay.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cohrelay.cli.Main;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The package's manual pages and completion, through groff and bash, against what {@code --help} says. */
@EnabledOnOs(OS.LINUX)
class HelpTest {
    @TempDir
    Path folder;

    static Set<String> commands() {
        return Main.model().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandsPageHasEveryOptionAndExample(String command) throws Exception {
        String page = manual("cohrelay-" + command);

        assertThat(page).contains(options(command)).contains(inHelp(command, "(?m)^  (cohrelay .*)$"));
        assertThat(page).doesNotContain("${", "%n");
    }

    @Test
    void theTopPageLeadsToEveryOther() throws Exception {
        assertThat(manual("cohrelay"))
                .contains(commands().stream()
                        .map(name -> "cohrelay-" + name + "(1)")
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyOptionIsCompleted(String command) throws Exception {
        assertThat(completions(command + " --"))
                .containsExactlyInAnyOrderElementsOf(options(command).stream()
                        .map(option -> option.replace("[no-]", ""))
                        .toList());
    }

    @Test
    void commandsAndValuesAreCompleted() throws Exception {
        assertThat(completions("st")).containsExactlyInAnyOrder("station", "study");
        assertThat(completions("run --policy op")).containsExactly("optimal");
    }

    private String manual(String name) throws Exception {
        Path groff = Needs.program("groff", "groff-base");
        String render = "gzip -dc \"$1\" | \"$2\" -k -man -ww -Tutf8 -P-cbou -rLL=200n";
        String page = ProcessResult.of(
                        folder,
                        Map.of(),
                        "sh",
                        "-c",
                        render,
                        "sh",
                        UnpackedPackage.file("/usr/share/man/man1/" + name + ".1.gz"),
                        groff)
                .succeeded();
        assertThat(page).doesNotContain("troff:");
        return page;
    }

    private List<String> completions(String typed) throws Exception {
        String script = """
                . "$1"
                COMP_LINE="cohrelay $2"
                read -ra COMP_WORDS <<<"$COMP_LINE"
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                [[ $(complete -p cohrelay) =~ -F\\ ([^ ]+) ]] && "${BASH_REMATCH[1]}" 2>/dev/null
                printf '%s\\n' "${COMPREPLY[@]}"
                """;
        Path completion = UnpackedPackage.file("/usr/share/bash-completion/completions/cohrelay");
        return ProcessResult.of(folder, Map.of(), "bash", "-c", script, "bash", completion, typed)
                .succeeded()
                .lines()
                .map(String::strip)
                .toList();
    }

    private static List<String> options(String command) {
        return inHelp(command, "(?m)^  (?:-., |    )(--[\\[\\]a-z-]+)");
    }

    private static List<String> inHelp(String command, String regex) {
        ByteArrayOutputStream help = new ByteArrayOutputStream();
        Main.run(help, help, command, "--help");
        return Pattern.compile(regex)
                .matcher(help.toString(UTF_8))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
