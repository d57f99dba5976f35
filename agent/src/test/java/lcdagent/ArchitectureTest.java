package lcdagent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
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

    @Test
    void aPackageUsesOnlyThoseBelowItInTheManualsTable() throws IOException {
        List<String> order = Pattern.compile("(?m)^\\| `([a-z][\\w.]*)` \\|")
                .matcher(Manual.page("architecture.md"))
                .results()
                .map(row -> "lcdagent." + row.group(1))
                .toList();
        assertThat(order)
                .containsAll(
                        CODE.stream().map(JavaClass::getPackageName).distinct().toList());
        for (int i = 1; i < order.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(order.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.subList(0, i).toArray(String[]::new))
                    .check(CODE);
        }
    }

    @Test
    void theCoreKnowsNoClockThreadFileOrBus() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "lcdagent.protocol",
                        "lcdagent.screen.pages",
                        "lcdagent.screen.layout",
                        "lcdagent.screen.charset")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file", "java.net", "lcdagent.device.bus", "lcdagent.messaging.mqtt")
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
        "com.pi4j..,lcdagent.device.bus",
        "java.lang.foreign,lcdagent.device.linux",
        "io.moquette..,lcdagent.cli.demo",
        "io.prometheus..,lcdagent.fleet.console",
        "java.awt..,nowhere"
    })
    void eachLibraryStaysInItsPackage(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CODE);
    }
}
