package lcdagent.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.cli.common.UsageException;
import lcdagent.fleet.Answers;
import lcdagent.fleet.CommandSender;
import lcdagent.fleet.Survey;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@CommandLine.Command(
        name = "send",
        description = "Send text or a frame to a display or a group, and wait for the result.",
        footer = {
            "%nExamples:",
            "  lcd-agent send kitchen 'Dinner at 7'",
            "  lcd-agent send --line 2 kitchen 21.5°C",
            "  lcd-agent send --notify all Doorbell",
            "  lcd-agent send --frame weather.json kitchen",
            "  uptime | lcd-agent send kitchen",
            "  tail -f app.log | lcd-agent send --follow kitchen",
            "  lcd-agent send --backlight off all"
        })
public final class SendCommand implements Callable<Integer> {
    /** The start of a frame, even a mistyped one, as against text such as "{door} open". */
    private static final Pattern FRAME_START = Pattern.compile("\\s*\\{\\s*([\"'“‘}]|\\w+\\s*:\\s*[\"'\\[]|$)");

    @Parameters(index = "0", paramLabel = "ID", description = "A display's id, or a group.")
    String id = "";

    @Parameters(
            index = "1..*",
            paramLabel = "TEXT",
            description =
                    "Joined with spaces. With none, or -, it is read from standard input; beside --backlight, --power or --command, only with -. Put -- before text that looks like an option.")
    List<String> words = new ArrayList<>();

    @Option(
            names = {"-l", "--line"},
            paramLabel = "N",
            description = "Replace only this row, counting from 1.")
    @Nullable
    Integer line;

    @Option(
            names = {"-n", "--notify"},
            description = "Show it as a notification.")
    boolean notification;

    @Option(
            names = {"-p", "--page"},
            paramLabel = "NAME",
            description = "Set this page. Empty text deletes it.")
    @Nullable
    String page;

    @Option(
            names = {"-f", "--frame"},
            paramLabel = "FILE",
            description = "Send the frame in this JSON file, or - for standard input.")
    @Nullable
    Path frameFile;

    @Option(names = "--follow", description = "Show each line of standard input as it comes, the newest at the bottom.")
    boolean follow;

    @Option(names = "--command", paramLabel = "WORD", description = "next, previous, dismiss, clear or repair.")
    @Nullable
    String command;

    @Option(names = "--backlight", paramLabel = "on|off|toggle", description = "Switch the backlight.")
    @Nullable
    String backlight;

    @Option(names = "--power", paramLabel = "on|off|toggle", description = "Switch the display.")
    @Nullable
    String power;

    @Option(
            names = {"-r", "--retain"},
            description = "Have the broker keep it for displays that connect later.")
    boolean retain;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long to wait for the result (default: 5).")
    double timeout = 5;

    @Mixin
    BrokerOptions broker = new BrokerOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    /** Lets -5°C be text, and keeps -power from meaning the page "ower". */
    public static void allowDashedText(CommandLine send) {
        send.setUnmatchedOptionsArePositionalParams(true).setPosixClusteredShortOptionsAllowed(false);
    }

    /** A misspelt option must not end up on the glass. */
    private void refuseUnknownOptions() {
        List<String> args = requireNonNull(spec).commandLine().getParseResult().originalArgs();
        List<String> beforeDashes =
                args.stream().takeWhile(arg -> !arg.equals("--")).toList();
        for (String word : Stream.concat(Stream.of(id), words.stream()).toList()) {
            if (word.matches("--?[A-Za-z][^ ]*") && beforeDashes.contains(word)) {
                throw new UsageException(
                        "There is no option " + Text.quote(word) + "; see --help, or put -- before such text.");
            }
        }
    }

    @Override
    public Integer call() throws BrokerException, IOException, InterruptedException {
        refuseUnknownOptions();
        BrokerOptions.Target target = broker.resolve();
        Topics topics = new Topics(target.prefix(), UsageException.checkId(id));
        Duration patience = Duration.ofMillis(Math.round(Math.min(timeout, Integer.MAX_VALUE) * 1000));
        Survey survey = new Survey(target.access(), target.prefix());
        String topic = topic();
        Map<String, byte[]> messages = controls();
        if (!follow && (messages.isEmpty() || !words.isEmpty() || !topic.equals("text"))) {
            messages.put(topic, content());
        }
        // All are checked before any is sent.
        messages.forEach(Codec::decode);
        boolean ok = true;
        if (!messages.isEmpty()) {
            try (CommandSender sender = new CommandSender(target.access(), topics, patience)) {
                for (Map.Entry<String, byte[]> message : messages.entrySet()) {
                    boolean kept = retain && !message.getKey().equals("command");
                    Answers answers = sender.send(message.getKey(), message.getValue(), kept);
                    AnswerText.print(answers, survey);
                    if (answers.results().isEmpty()) {
                        return CommandLine.ExitCode.SOFTWARE;
                    }
                    ok &= answers.ok();
                }
            }
        }
        if (follow && ok) {
            ok = new Follower(survey, topics, patience, topic, retain).run(System.in);
        }
        return ok ? 0 : CommandLine.ExitCode.SOFTWARE;
    }

    /** The messages of --power, --backlight and --command, by topic, in the order in which they are sent. */
    private Map<String, byte[]> controls() {
        Map<String, byte[]> messages = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> add = (topic, word) -> {
            if (word != null) {
                try {
                    Codec.decode(topic, word.getBytes(UTF_8));
                } catch (Refusal refusal) {
                    throw new UsageException("--" + topic + ": " + refusal.reason());
                }
                messages.put(topic, word.getBytes(UTF_8));
            }
        };
        add.accept("power", power);
        add.accept("backlight", backlight);
        add.accept("command", command);
        return messages;
    }

    private String topic() {
        if (Stream.of(line != null, notification, page != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new UsageException("Give only one of --line, --notify and --page.");
        }
        if (frameFile != null && (line != null || !words.isEmpty())) {
            throw new UsageException("--frame takes its content from the file; leave out TEXT and --line.");
        }
        if (follow && (frameFile != null || !isPiped())) {
            throw new UsageException("--follow takes lines from standard input; leave out TEXT and --frame.");
        }
        if (page != null && !Access.canSend(page)) {
            throw new UsageException("A page's name cannot have an emoji; use letters, digits, _ and -.");
        }
        return line != null
                ? "line/" + line
                : notification ? "notify" : page != null ? "page/" + page : frameFile != null ? "frame" : "text";
    }

    private boolean isPiped() {
        return words.isEmpty() || words.equals(List.of("-"));
    }

    private byte[] content() throws IOException {
        byte[] bytes = frameFile != null && !frameFile.toString().equals("-")
                ? UserFiles.read(frameFile)
                : isPiped() ? Input.readAll() : String.join(" ", words).getBytes(UTF_8);
        String text = Text.decode(bytes);
        if (frameFile != null && text.isBlank()) {
            throw new Refusal(frameFile + " is empty; to clear the page, send {} or empty text.");
        }
        Input.warnUnlessUnicode(bytes);
        boolean braced = text.stripLeading().startsWith("{");
        boolean takesEither = notification || page != null;
        if (frameFile != null && !braced && !takesEither) {
            throw new Refusal(
                    frameFile + " starts with "
                            + Text.quote(text.strip().lines().findFirst().orElseThrow())
                            + ", but a frame starts with {; remove what comes before that, or pipe plain text in without --frame.");
        }
        return frameFile == null
                        && takesEither
                        && braced
                        && !FRAME_START.matcher(text).lookingAt()
                ? Frame.text(text).toJson().toString().getBytes(UTF_8)
                : bytes;
    }
}
