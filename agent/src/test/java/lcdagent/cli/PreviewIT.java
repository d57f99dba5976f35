package lcdagent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.testing.Launched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewIT {
    @TempDir
    Path folder;

    @Test
    void anExampleIsDrawnFromItsSamplesAScreenfulAtATime() throws Exception {
        String example = Launched.ROOT.resolve("examples/prices").toString();
        assertThat(Launched.run(0, "preview", "--config", example + ".yaml", "--samples", example + ".txt"))
                .contains("""
                prices, page main
                ┌────────────────┐
                │BTC   63,980.00↓│
                │ETH    3,120.75↑│
                ├────────────────┤
                │DOGE       0.12↑│
                │                │
                └────────────────┘
                """);
    }

    @Test
    void aRowThatScrollsIsMarkedAndPrintedWhole() throws Exception {
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                displays:
                  - {id: d, size: 8x2, simulated: true, pages: {a: [12345678, Air on the G string, "123456789", Bach]}}
                """);
        assertThat(InThisJvm.run(0, new byte[0], "preview", "-c", config.toString()))
                .isEqualTo("""
                d, page a
                ┌────────┐
                │12345678│
                │Air on t│ scrolls
                ├────────┤
                │12345678│ scrolls
                │Bach    │
                └────────┘
                In full: Air on the G string
                In full: 123456789
                """);
    }

    @Test
    void itSaysWhyAPageOrAValueDoesNotShow() throws Exception {
        String config = Files.writeString(folder.resolve("c.yaml"), """
                mqtt: {url: "mqtt://127.0.0.1:1"}
                displays:
                  - {id: d, size: 8x1, simulated: true, backlight: {when: "{{ now().hour < 23 }}"},
                     values: {t: {topic: living room, field: t}, h: {topic: living room, field: hum}, door: door},
                     pages: {a: "{t} {{ 1 // (t - 7) }}", night: {when: "{{ now().hour > 22 }}", priority: 1, text: "{time}"},
                             open: {when: "{{ door }}", text: Open}}}
                """).toString();
        assertThat(Launched.run(0, "preview", "-c", config, "--at", "23:30", "living room={\"t\": 7, \"h\": 1}"))
                .contains(
                        "d, page a (not shown: another page has a higher priority)",
                        "│7 --    │",
                        "│23:30   │",
                        "d, page open (not shown: its when is false)",
                        "The backlight is dark.",
                        "t = 7",
                        "h: The message has no \"hum\"; it has t, h.",
                        "door: no sample on door",
                        "The template at displays.1.pages.a on line 5 failed");
        assertThat(Launched.run(2, "preview", "-c", config, "kitchen=1")).contains("one of living room, door");
    }

    @Test
    void aSampleMayTakeSeveralLinesAndAnHourOneDigit() throws Exception {
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                mqtt: {url: "mqtt://127.0.0.1:1"}
                displays:
                  - {id: d, size: 8x1, simulated: true, values: {t: {topic: a, field: t}, u: b}, pages: {a: "{time} {t}{u}"},
                     backlight: {brightness: "{{ t * 10 }}", color: red}}
                """);
        Path samples = Files.writeString(folder.resolve("s.txt"), "a {\r\n  \"t\": 7\r\n}\r\nb 8\r\n");
        assertThat(Launched.run(0, "preview", "-c", config.toString(), "--at", "7:30", "--samples", samples.toString()))
                .contains("│07:30 78│", "The backlight is lit, at 70%, in #ff0000.");
    }

    @Test
    void aSampleStandsInForAFigureOfTheMachine() throws Exception {
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                displays:
                  - {id: d, size: 8x2, simulated: true, pages: {a: ["{{ system.temperature + 1 }}", "{{ system.kernel }}"]}}
                """);
        byte[] samples = "system.kernel 6.1.2".getBytes(UTF_8);
        assertThat(InThisJvm.run(
                        0, samples, "preview", "-c", config.toString(), "--samples", "-", "system.temperature=48.5"))
                .contains("│49.5    │", "│6.1.2   │")
                .doesNotContain("missing");
    }
}
