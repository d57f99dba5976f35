package lcdagent.daemon.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.ValueState;
import lcdagent.testing.Stage;
import lcdagent.time.Now;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateFileTest {
    @TempDir
    Path folder;

    private final Stage stage = new Stage("16x2");

    private Stage restored(Saved saved) {
        saved.restoreTo(stage.core, List.of(), stage.now());
        return stage.render();
    }

    private StateFile fixture() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version-1.json")) {
            Files.copy(in, folder.resolve("d.json"));
        }
        return new StateFile(folder, "d");
    }

    @Test
    void aVersion1FileOpensWhole() throws IOException {
        Saved saved = fixture().load(stage.now());
        restored(saved).shows("Küche ♨   21.5°C", "Door: OPEN").pass(5).shows("CPU ██████");
        assertThat(saved.content().glyphs()).containsExactly(Map.entry("steam", Glyph.of("♨", ".#..#", "#..#.")));
        assertThat(List.of(saved.content().backlight(), saved.content().power()))
                .containsExactly(false, true);
        assertThat(saved.content().pages().get("stats").expires()).isEqualTo(TimeUnit.SECONDS.toNanos(64));
        assertThat(saved.applied()).containsExactly(Map.entry("lcd/d/set/text", List.of(-255L, 3L)));
    }

    @Test
    void whatIsSavedComesBack() throws IOException {
        Saved saved = fixture().load(stage.now());
        assertThat(new StateFile(folder.resolve("new/folder"), "e").save(saved, stage.now()))
                .isEmpty();
        assertThat(new StateFile(folder.resolve("new/folder"), "e").load(stage.now()))
                .isEqualTo(saved);
    }

    private Stage withSavedReading(String field, Instant wall) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version-1-readings.json")) {
            Files.write(folder.resolve("d.json"), in.readAllBytes());
        }
        Stage next = Stage.of("""
                size: 16x2
                values: {v: {topic: t, field: %s, stale_after: 100}}
                pages: {p: ["{v} {{ previous('v') }} {{ age('v') }}", {spark: "{v}"}]}
                """.formatted(field));
        new StateFile(folder, "d").load(new Now(0, wall)).restoreTo(next.core, next.settings.values(), next.now());
        return next.render();
    }

    @Test
    void aReadingComesBackWithItsAgeUnlessItsValueNowMeansSomethingElse() throws IOException {
        withSavedReading("a", stage.now().wall())
                .shows("4.50 1 40", "▁█")
                .pass(60)
                .shows("-- 1 100", "--");
        withSavedReading("a", Instant.EPOCH).shows("4.50 1 10", "▁█");
        withSavedReading("b", stage.now().wall()).shows("-- -- --", "--");
    }

    @Test
    void aMissingReadingComesBackWithItsHistoryAndItsReason() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version-1-missing.json")) {
            Files.copy(in, folder.resolve("d.json"));
        }
        Stage next = Stage.of("size: 16x2\nvalues: {v: t}\npages: {p: ['{v}', {spark: '{v}'}]}");
        new StateFile(folder, "d").load(next.now()).restoreTo(next.core, next.settings.values(), next.now());
        next.render().shows("--", "▁█");
        assertThat(next.state("v").status(next.settings.values().getFirst(), 0).text())
                .isEqualTo("The device reports no value: \"unknown\".");
    }

    @Test
    void readingsOfEveryKindComeBack() {
        Stage before = Stage.of("size: 16x2\nvalues: {a: a, b: b, c: c, d: d}")
                .replay("a", "2.0")
                .publish("a", "7")
                .publish("b", "{\"k\": [1, null, 2.0, true]}")
                .publish("c", "Café")
                .pass(3);
        Saved saved = Saved.of(before.core, before.settings.values(), Map.of());
        Stage after = new Stage(before.settings);
        StateJson.read(written(saved, before.now()), before.now())
                .saved()
                .restoreTo(after.core, before.settings.values(), before.now());
        assertThat(after.core.readings().states())
                .hasSize(3)
                .isEqualTo(before.core.readings().states());
    }

    @Test
    void aLoadedFileKeepsTheAgesOfItsReadingsButNotTheReadings() {
        Stage before = Stage.of("size: 16x2\nvalues: {a: a}").publish("a", "1").publish("a", "2");
        StateFile file = new StateFile(folder, "d");
        file.save(Saved.of(before.core, before.settings.values(), Map.of()), before.now());
        file.load(new Now(0, Instant.EPOCH));
        Saved later = file.reread(new Now(0, before.now().wall().plusSeconds(60)));
        assertThat(later.readings().get("a").state())
                .isEqualTo(ValueState.NONE.arrivedAt(TimeUnit.SECONDS.toNanos(-60)));
    }

    @Test
    void aWrongClockNeverLengthensALifetime() throws IOException {
        StateFile file = fixture();
        assertThat(file.load(new Now(0, Instant.EPOCH))
                        .content()
                        .pages()
                        .get("stats")
                        .expires())
                .isEqualTo(TimeUnit.SECONDS.toNanos(300));
        assertThat(file.load(new Now(0, Instant.parse("2030-01-01T00:00:00Z")))
                        .content()
                        .pages())
                .containsOnlyKeys("main");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{\"version\": 1, \"pag",
                "{\"version\": 2}",
                "[]",
                "\0\0\0",
                "{\"version\": 1, \"pages\": 7}"
            })
    void aDamagedOrNewerFileIsSetAsideAndNeverOverwritten(String text) throws IOException {
        for (int round = 1; round <= 2; round++) {
            Files.writeString(folder.resolve("d.json"), text);
            StateFile file = new StateFile(folder, "d");
            assertThat(file.load(stage.now())).isEqualTo(Saved.NOTHING);
            assertThat(file.save(Saved.NOTHING, stage.now())).isEmpty();
            assertThat(Files.readString(folder.resolve("d.json.unreadable-" + round)))
                    .isEqualTo(text);
        }
    }

    @Test
    void theFileIsWholeAtEveryMomentOfASave() throws Exception {
        StateFile file = new StateFile(folder, "d");
        file.save(Saved.NOTHING, stage.now());
        CompletableFuture<Void> saving = CompletableFuture.runAsync(() -> IntStream.range(0, 100)
                .forEach(i -> file.save(
                        new Saved(
                                stage.send("page/p" + i % 8, "x".repeat(500 * i + 1))
                                        .scene()
                                        .content(),
                                Map.of(),
                                Map.of()),
                        stage.now())));
        do {
            assertThat(StateJson.read(Files.readString(file.path()), new Now(0, Instant.EPOCH))
                            .saved()
                            .content()
                            .power())
                    .isTrue();
        } while (!saving.isDone());
        saving.get();
    }

    @Test
    void aFileWithAnyByteChangedOpensOrIsSetAsideAndThenDraws() throws IOException {
        byte[] whole = Files.readAllBytes(fixture().path());
        Random dice = new Random(1);
        int opened = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] damaged = whole.clone();
            damaged[dice.nextInt(whole.length)] = (byte) "09-\"{[,e ".charAt(dice.nextInt(9));
            Saved saved;
            try {
                saved = StateJson.read(Text.decode(damaged), stage.now()).saved();
            } catch (RuntimeException setAside) {
                continue;
            }
            assertThat(restored(saved).rows()).hasSize(2);
            opened++;
        }
        assertThat(opened).isGreaterThan(100);
    }

    @Test
    void aReadingThatNoBarCouldDrawIsDamage() {
        Stage before = Stage.of("size: 16x2\nvalues: {a: a}").publish("a", "7");
        String text = written(Saved.of(before.core, before.settings.values(), Map.of()), before.now());
        assertThatThrownBy(() -> StateJson.read(text.replace("\"value\":7", "\"value\":7e999"), before.now()))
                .isInstanceOf(IllegalArgumentException.class);
    }

    private static String written(Saved saved, Now now) {
        StringWriter text = new StringWriter();
        assertThatNoException().isThrownBy(() -> StateJson.write(text, saved, now));
        return text.toString();
    }
}
