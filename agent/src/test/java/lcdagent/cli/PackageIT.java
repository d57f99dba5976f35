package lcdagent.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import lcdagent.config.ConfigSchema;
import lcdagent.testing.Launched;
import lcdagent.testing.Links;
import lcdagent.testing.Peer;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packages that the build has just made. */
class PackageIT {
    private static final Path TARGET = Launched.ROOT.resolve("agent/target");

    @TempDir
    Path folder;

    private static Path built(String glob) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(TARGET, glob)) {
            return files.iterator().next();
        }
    }

    private String tar(String... args) throws Exception {
        Process tar = new ProcessBuilder(
                        Stream.concat(Stream.of("tar"), Stream.of(args)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(tar.getInputStream().readAllBytes(), UTF_8);
        assertThat(tar.waitFor()).as(output).isZero();
        return output;
    }

    /** A .deb is an ar archive: eight bytes, then for each member a 60-byte header with its name and size. */
    private void unpackDeb() throws IOException {
        byte[] deb = Files.readAllBytes(built("lcd-agent_*_all.deb"));
        for (int at = 8; at < deb.length; ) {
            int size = Integer.parseInt(new String(deb, at + 48, 10, US_ASCII).strip());
            Files.write(
                    folder.resolve(new String(deb, at, 16, US_ASCII).strip().replace("/", "")),
                    Arrays.copyOfRange(deb, at + 60, at + 60 + size));
            at += 60 + size + size % 2;
        }
    }

    /** Runs the shipped example, changed only in its broker, from a launcher outside the checkout. */
    private void assertRuns(Path launcher, Path example) throws Exception {
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), "lcd/+/+")) {
            Path config = Files.writeString(
                    folder.resolve("config.yaml"),
                    Files.readString(example)
                            .replace("mqtt://localhost:1883", broker.url())
                            .replace("{host}", "packaged"));
            try (Launched _ = new Launched(
                    launcher, Map.of("STATE_DIRECTORY", folder.toString()), "run", "--config", config.toString())) {
                peer.awaitLast("lcd/packaged/availability", "online");
                peer.send("lcd/all/set/text", "Küche 5€");
                peer.awaitLast("lcd/packaged/screen", "Küche 5€");
            }
        }
    }

    @Test
    void noLibraryIsSignedSinceTheStartUpCacheWouldLeaveItOut() throws Exception {
        tar("-xzf", built("lcd-agent-*.tar.gz").toString(), "--strip-components=1");
        try (Stream<Path> files = Files.list(folder.resolve("lib/lcd-agent/lib"))) {
            assertThat(files).isNotEmpty().allSatisfy(file -> {
                try (ZipFile jar = new ZipFile(file.toFile())) {
                    assertThat(jar.stream().map(ZipEntry::getName)).noneMatch(name -> name.endsWith(".SF"));
                }
            });
        }
    }

    @Test
    void noLinkIsDeadInTheTarball() throws Exception {
        tar("-xzf", built("lcd-agent-*.tar.gz").toString(), "--strip-components=1");
        assertThat(Links.dead(folder)).isEmpty();
    }

    @Test
    void noLinkIsDeadInTheDeb() throws Exception {
        unpackDeb();
        tar("-xzf", "data.tar.gz");
        assertThat(Links.dead(folder.resolve("usr/share/doc/lcd-agent"))).isEmpty();
    }

    @Test
    void theTarballRunsThroughASymbolicLink() throws Exception {
        Path home = Files.createDirectory(folder.resolve("with space"));
        tar("-xzf", built("lcd-agent-*.tar.gz").toString(), "-C", home.toString(), "--strip-components=1");
        assertRuns(
                Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/lcd-agent")),
                home.resolve("systemd/config.yaml"));
        assertThat(home.resolve("systemd/config.schema.json")).hasContent(ConfigSchema.json());
    }

    @Test
    void theDebRunsAndLeavesTheConfigurationToTheUserInAPrivateFolder() throws Exception {
        unpackDeb();
        tar("-xzf", "control.tar.gz");
        assertThat(Files.readAllLines(folder.resolve("conffiles"))).containsExactly("/etc/default/lcd-agent");
        assertThat(tar("-tvzf", "data.tar.gz"))
                .containsPattern("drwxr-x--- .*/etc/lcd-agent/")
                .doesNotContain("/etc/lcd-agent/config.yaml")
                .containsPattern("-rw-r--r-- .*/lib/systemd/system/lcd-agent.service");
        tar("-xzf", "data.tar.gz");
        assertRuns(folder.resolve("usr/bin/lcd-agent"), folder.resolve("usr/share/lcd-agent/config.yaml"));
        String schema = "usr/share/lcd-agent/config.schema.json";
        assertThat(folder.resolve("usr/share/lcd-agent/config.yaml")).content().contains("$schema=/" + schema);
        assertThat(folder.resolve(schema)).hasContent(ConfigSchema.json());
    }
}
