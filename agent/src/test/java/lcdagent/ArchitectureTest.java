package lcdagent;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import lcdagent.testing.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the code to docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("lcdagent");

    /** Each row of the table names an area and, in its last column, what else that area may use. */
    @Test
    void anAreaUsesOnlyWhatTheManualsTableAllows() throws IOException {
        List<MatchResult> rows = Pattern.compile("(?m)^\\| `(\\w+)` \\|[^|]+\\|([^|]*)\\|$")
                .matcher(Manual.page("architecture.md"))
                .results()
                .toList();
        assertThat(rows)
                .extracting(row -> row.group(1))
                .containsExactlyInAnyOrderElementsOf(CODE.stream()
                        .map(type -> type.getPackageName().split("\\.", -1)[1])
                        .distinct()
                        .toList());
        for (MatchResult row : rows) {
            String[] allowed = Pattern.compile("`([\\w.]+)`")
                    .matcher("`" + row.group(1) + "`" + row.group(2))
                    .results()
                    .map(name -> "lcdagent." + name.group(1) + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(allowed[0])
                    .should()
                    .dependOnClassesThat(resideInAPackage("lcdagent..").and(resideOutsideOfPackages(allowed)))
                    .check(CODE);
        }
    }

    @Test
    void everyClassThatTheManualNamesExists() throws IOException {
        assertThat(Pattern.compile("`([A-Z][a-z0-9]\\w*)(?<!Test)[`.]")
                        .matcher(Manual.page("architecture.md"))
                        .results()
                        .map(name -> name.group(1))
                        .toList())
                .isNotEmpty()
                .isSubsetOf(CODE.stream().map(type -> type.getSimpleName()).toList());
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("lcdagent.(**)").should().beFreeOfCycles().check(CODE);
    }

    /** The data files in the jar are read as resources, and a picture is written to memory. */
    @Test
    void theCoreDoesNoIoAndReadsNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage("lcdagent.protocol", "lcdagent.template..", "lcdagent.glass", "lcdagent.screen..")
                .should()
                .accessTargetWhere(target(owner(type(System.class))).and(not(target(name("arraycopy")))))
                .orShould()
                .accessTargetWhere(
                        target(owner(resideInAPackage("java.time.."))).and(target(nameMatching("now|system.*"))))
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(lang\\.(Thread|Runtime|Process\\w*)|io\\.(File|RandomAccess)\\w*)")
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..", "org.slf4j..")
                .check(CODE);
    }

    @Test
    void theSimulatorSharesNothingWithTheDriver() {
        noClasses()
                .that()
                .resideInAPackage("lcdagent.device.sim")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("lcdagent.device.hd44780")
                .check(CODE);
    }

    @ParameterizedTest
    @CsvSource({
        "org.eclipse.paho..,lcdagent.messaging.mqtt",
        "com.pi4j..,lcdagent.device.bus lcdagent.device.keys",
        "java.lang.foreign,lcdagent.platform lcdagent.device.linux",
        "io.moquette..,lcdagent.cli.demo",
        "io.prometheus..,lcdagent.fleet.console",
        "com.pi4j..impl..,nowhere",
        "com.pi4j.registry,nowhere",
        "java.awt..,nowhere"
    })
    void eachLibraryStaysInItsPackage(String library, String homes) {
        noClasses()
                .that()
                .resideOutsideOfPackages(homes.split(" ", -1))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CODE);
    }
}
