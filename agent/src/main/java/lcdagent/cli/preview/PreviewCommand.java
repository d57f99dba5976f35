package lcdagent.cli.preview;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.cli.common.ConfigOption;
import lcdagent.cli.common.UsageException;
import lcdagent.cli.service.ServiceTrial;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Message;
import lcdagent.protocol.Text;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.readings.Value;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "preview",
        description = "Draw the configured pages in the terminal, from samples or, with --live, from the real sources.",
        footer = {
            "%nExamples:",
            "  lcd-agent preview -c config.yaml --live",
            "  lcd-agent preview -c config.yaml 'room/sensor={\"temperature\": 21.5}'",
            "  lcd-agent preview -c config.yaml sensor.outside=12.3 climate.hall.temperature=21",
            "  mosquitto_sub -v -t 'room/#' -W 60 > samples.txt",
            "  lcd-agent preview -c config.yaml --samples samples.txt",
            "  lcd-agent preview -c config.yaml --keys select,next,select"
        })
public final class PreviewCommand implements Callable<Integer> {
    /** JSON that is laid out on several lines goes on in those that are indented or close it. */
    private static final Pattern MESSAGE_END = Pattern.compile("\\r?\\n(?![ \\t}\\]])");

    @Mixin
    ConfigOption config = new ConfigOption();

    @Option(
            names = "--live",
            description = "Read the real sources, and redraw as readings come and as the file is saved, until Ctrl-C.")
    boolean live;

    @Option(
            names = "--samples",
            paramLabel = "FILE",
            description =
                    "A message to a line: its topic, or the name of a value that has none, a space and its payload. - is standard input.")
    @Nullable
    Path samples;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "The local time, as 23:30 or 2026-12-24T18:00 (default: now).")
    @Nullable
    String at;

    @Option(
            names = "--keys",
            paramLabel = "KEY",
            split = ",",
            description =
                    "Draw the glass after each of these keys, such as select,next,clockwise or 'lamp hold', and say what would be sent.")
    List<String> presses = new ArrayList<>();

    @Parameters(
            paramLabel = "NAME=PAYLOAD",
            description =
                    "Samples, each for a value, a topic, an entity or its attribute, or a figure such as system.temperature. They come after the file's.")
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException {
        if (!live) {
            drawSamples();
        } else if (samples == null && at == null && presses.isEmpty() && arguments.isEmpty()) {
            OptionalInt asService = ServiceTrial.run(config.file, List.of("preview", "--live"));
            if (asService.isPresent()) {
                return asService.getAsInt();
            }
            new LivePreview(config).run();
        } else {
            throw new UsageException(
                    "--live uses the real sources and the real time; leave it out to give samples, --at or --keys.");
        }
        return 0;
    }

    private void drawSamples() {
        LocalHost host = new LocalHost();
        Config loaded = config.load(host);
        List<Value> values = loaded.values();
        // In a file, a note may well start with the name of a value that has a topic.
        List<String> inFiles = longestFirst(values.stream().map(Samples::sampleKey));
        List<String> keys =
                longestFirst(Stream.concat(inFiles.stream(), values.stream().map(Value::name)));
        EntitySamples entities = new EntitySamples(values);
        List<Message> messages = new ArrayList<>(samples == null ? List.of() : fromFile(samples, inFiles, entities));
        for (String argument : arguments) {
            messages.add(message(argument, '=', keys, entities)
                    .orElseThrow(() -> new UsageException(Text.quote(argument)
                            + " is not for a value, or for a topic that a value reads; "
                            + (keys.isEmpty()
                                    ? "add one under values"
                                    : "write NAME=PAYLOAD or TOPIC=PAYLOAD with one of " + String.join(", ", keys)))));
        }
        SampledHost sampled = new SampledHost(host, messages);
        for (DisplayConfig display : loaded.displays()) {
            Now now = new Now(0, time(display.content().formats().zone()));
            KeyPreview keyPreview = new KeyPreview(display.spec(), sampled, now);
            DisplayCore core = keyPreview.core();
            messages.forEach(new Samples(display.content(), core, now)::receive);
            (presses.isEmpty()
                            ? new Preview(display.spec(), core, now).lines("", Samples::whyWaiting)
                            : keyPreview.lines(presses))
                    .forEach(System.out::println);
        }
        Preview.footnotes(loaded, host).forEach(System.out::println);
    }

    /** A topic may hold a space or an equals sign. */
    private static List<String> longestFirst(Stream<String> keys) {
        return keys.distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** Other lines are passed over, so the file may hold notes, or all of a broker's traffic. */
    private static List<Message> fromFile(Path file, List<String> topics, EntitySamples entities) {
        try {
            byte[] bytes = file.toString().equals("-") ? System.in.readAllBytes() : Files.readAllBytes(file);
            return MESSAGE_END
                    .splitAsStream(Text.decode(bytes))
                    .flatMap(line -> message(line, ' ', topics, entities).stream())
                    .toList();
        } catch (IOException e) {
            throw new UsageException(
                    "The samples in " + file + " cannot be read; check the file's name and permissions.");
        }
    }

    private static Optional<Message> message(String text, char separator, List<String> topics, EntitySamples entities) {
        return Stream.of(topics.stream(), entities.key(text).stream(), SampledHost.KEYS.stream())
                .flatMap(keys -> keys)
                .filter(topic -> text.startsWith(topic + separator))
                .findFirst()
                .map(topic -> new Message(topic, text.substring(topic.length() + 1)));
    }

    private Instant time(ZoneId zone) {
        if (at == null) {
            return Instant.now();
        }
        try {
            LocalDateTime local = at.contains("-")
                    ? LocalDateTime.parse(at.replace(' ', 'T'))
                    : LocalDate.now(zone).atTime(LocalTime.parse(at.indexOf(':') == 1 ? "0" + at : at));
            return local.atZone(zone).toInstant();
        } catch (DateTimeParseException e) {
            throw new UsageException(Text.quote(at) + " is not a time; give --at as 07:30 or 2026-12-24T18:00.");
        }
    }
}
