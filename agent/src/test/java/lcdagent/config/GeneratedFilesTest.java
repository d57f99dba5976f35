package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.testing.Launched;
import org.junit.jupiter.api.Test;

/** Holds the files that are made from the keys' declarations to them. With REGENERATE set, it writes them first. */
class GeneratedFilesTest {
    @Test
    void theReferenceOfKeysIsUpToDate() throws IOException {
        assertUpToDate("docs/keys.md", KeysPage.markdown());
    }

    @Test
    void theSchemaIsUpToDate() throws IOException {
        assertUpToDate("systemd/config.schema.json", ConfigSchema.json());
    }

    private static void assertUpToDate(String name, String generated) throws IOException {
        Path file = Launched.ROOT.resolve(name);
        if (System.getenv("REGENERATE") != null) {
            Files.writeString(file, generated);
        }
        assertThat(file)
                .as(
                        "%s is out of date; run REGENERATE=1 mvn test -Dtest=GeneratedFilesTest"
                                + " -Dsurefire.failIfNoSpecifiedTests=false",
                        name)
                .hasContent(generated);
    }
}
