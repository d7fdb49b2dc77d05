package org.cohrelay.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.cohrelay.base.Internal;
import org.cohrelay.base.PublicApi;
import org.junit.jupiter.api.Test;

/** Rules that let the facade grow without breaking its users, and keep it from taking over their process. */
class RuntimeApiTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.cohrelay");

    private static final List<JavaClass> FACADE = PRODUCT.getPackage("org.cohrelay.runtime").getClasses().stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();

    @Test
    void noPublicSignatureHasAnInternalType() {
        assertThat(FACADE).isNotEmpty().allSatisfy(type -> {
            assertThat(type.getAllRawSuperclasses()).allMatch(RuntimeApiTest::isPublicApi);
            assertThat(type.getAllRawInterfaces()).allMatch(RuntimeApiTest::isPublicApi);
            assertThat(type.getMembers())
                    .filteredOn(member -> isVisible(member) && !member.isAnnotatedWith(Internal.class))
                    .allSatisfy(member -> assertThat(member.getAllInvolvedRawTypes())
                            .as(member.getFullName())
                            .allMatch(RuntimeApiTest::isPublicApi));
        });
    }

    /** A record's or a constructor's parameters could never be added to, and a subclass could clash with new methods. */
    @Test
    void usersCanNeitherConstructNorExtendAClass() {
        assertThat(FACADE).noneMatch(JavaClass::isRecord);
        assertThat(FACADE.stream().flatMap(type -> type.getConstructors().stream()))
                .isNotEmpty()
                .noneMatch(RuntimeApiTest::isVisible);
    }

    @Test
    void onlyTheCommandLinePrintsExitsOrAddsShutdownHooks() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.cohrelay.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .orShould()
                .callMethod(Runtime.class, "addShutdownHook", Thread.class)
                .check(PRODUCT);
    }

    private static boolean isVisible(JavaMember member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC)
                || member.getModifiers().contains(JavaModifier.PROTECTED);
    }

    private static boolean isPublicApi(JavaClass used) {
        JavaClass type = used.getBaseComponentType();
        if (type.isPrimitive() || type.getName().startsWith("java.")) {
            return true;
        }
        if (type.isAnnotatedWith(Internal.class) || !type.getModifiers().contains(JavaModifier.PUBLIC)) {
            return false;
        }
        return type.isAnnotatedWith(PublicApi.class)
                || type.getEnclosingClass()
                        .map(RuntimeApiTest::isPublicApi)
                        .orElseGet(() -> type.getPackage().isAnnotatedWith(PublicApi.class));
    }
}
