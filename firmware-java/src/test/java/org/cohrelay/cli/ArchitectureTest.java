package org.cohrelay.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.cohrelay");

    @Test
    void theControlPathCannotSeeTheSimulatorOrTheStations() {
        onlyUse(
                packages("control", "estimation", "function"),
                packages("control", "estimation", "function", "model", "policy", "radio", "waveform", "dsp", "base"));
    }

    @Test
    void stationsCannotSeeTheAirOrTheController() {
        onlyUse(packages("station"), packages("station", "radio", "waveform", "acquisition", "dsp", "base"));
    }

    @Test
    void theModelThePoliciesTheLoopTheStationsAndTheAirHaveNoFileClockOrThread() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        packages("model", "policy", "optimum", "control", "estimation", "function", "station", "air"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(io|nio|net|time)\\..*|java\\.lang\\.Thread|java\\.util\\.concurrent\\..*(Executor|Pool|Future).*")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.cohrelay.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    private static void onlyUse(String[] users, String[] used) {
        classes()
                .that()
                .resideInAnyPackage(users)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(Arrays.stream(used), Stream.of("java..", "org.jspecify..", ""))
                        .toArray(String[]::new))
                .check(PRODUCT);
    }

    private static String[] packages(String... names) {
        return Arrays.stream(names).map(name -> "org.cohrelay." + name).toArray(String[]::new);
    }
}
