package org.cohrelay.study.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FailureException;
import org.cohrelay.study.Evaluation;
import org.cohrelay.study.ExampleTrial;
import org.cohrelay.study.report.Plot.Section;

/**
 * The folder of {@code study --out}. Files are written to a temporary subfolder first, so a failure leaves an earlier
 * report intact.
 */
public final class ReportFolder {
    private static final String PAGE = "report.html";

    private interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path folder;

    private ReportFolder(Path folder) {
        this.folder = folder;
    }

    /** Makes the folder, and checks what can be checked before the trials are run. */
    public static ReportFolder prepare(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw BadInputException.inFile(folder, "it is a file", "Give --out a folder");
        }
        PlotRenderer.requireFonts();
        try {
            Files.delete(Files.createTempDirectory(Files.createDirectories(folder), ".unfinished-"));
        } catch (IOException fault) {
            throw BadInputException.inFile(folder, "cannot write there", "Give --out a folder that you may write to");
        }
        return new ReportFolder(folder);
    }

    /** Returns the HTML report's path. */
    public Path write(Evaluation evaluation) {
        try {
            Path staging = Files.createTempDirectory(folder, ".unfinished-");
            try {
                writeAll(evaluation, staging);
                for (Path file : list(staging)) {
                    Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
                }
            } finally {
                for (Path file : list(staging)) {
                    Files.delete(file);
                }
                Files.delete(staging);
            }
        } catch (IOException fault) {
            throw new FailureException(
                    "cannot write the report to " + folder + " (" + fault.getMessage() + ")",
                    "Check the disk's free space, or give --out another folder",
                    fault);
        }
        return folder.resolve(PAGE);
    }

    private static void writeAll(Evaluation evaluation, Path target) throws IOException {
        ExampleTrial example = new ExampleTrial(evaluation.trials(), evaluation.settings());
        write(target.resolve("summary.csv"), out -> Tables.summary(evaluation.means(), out));
        write(target.resolve("trials.csv"), out -> Tables.trials(evaluation.outcomes(), out));
        write(target.resolve("gamma.csv"), out -> Tables.sweep("gamma", evaluation.byGamma(), out));
        write(target.resolve("share.csv"), out -> Tables.sweep("relay_share", evaluation.byRelayFraction(), out));
        write(target.resolve("frontier.csv"), out -> Tables.sweep("budget_mw", evaluation.byBudget(), out));
        write(target.resolve("scenario.csv"), out -> Tables.scenario(example, out));
        write(target.resolve("metric.csv"), out -> Tables.metric(example, out));

        List<Section> sections = sections(new ExampleFigures(example), new PolicyFigures(evaluation));
        Map<String, byte[]> pictures = new HashMap<>();
        for (Section section : sections) {
            for (Plot figure : section.figures()) {
                byte[] png = PlotRenderer.png(figure);
                pictures.put(figure.name(), png);
                Files.write(target.resolve(figure.name() + ".png"), png);
            }
        }
        write(target.resolve(PAGE), out -> out.write(HtmlReport.of(evaluation, sections, pictures)));
    }

    /** In the paper's order. */
    private static List<Section> sections(ExampleFigures example, PolicyFigures policies) {
        return List.of(
                example.scenario(),
                policies.distributions(),
                example.metric(),
                policies.gammaSweep(),
                policies.refinedDistributions(),
                policies.relayFractionSweep(),
                policies.frontier());
    }

    private static void write(Path file, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            content.writeTo(out);
        }
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.toList();
        }
    }
}
