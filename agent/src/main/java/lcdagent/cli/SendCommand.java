package lcdagent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import lcdagent.fleet.CommandSender;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.UserFiles;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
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
            "  uptime | lcd-agent send kitchen"
        })
final class SendCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "ID", description = "A display's id, or a group.")
    String id = "";

    @Parameters(
            index = "1..*",
            paramLabel = "TEXT",
            description =
                    "Joined with spaces. With none, or -, it is read from standard input. Put -- before text that looks like an option.")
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
    static void allowDashedText(CommandLine send) {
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
    public Integer call() throws BrokerException, IOException {
        refuseUnknownOptions();
        BrokerOptions.Target target = broker.resolve();
        Topics topics = new Topics(target.prefix(), UsageException.checkId(id));
        String rest = topic();
        byte[] payload = payload();
        if (frameFile != null && Text.decode(payload).isBlank()) {
            throw new Refusal(frameFile + " is empty; to clear the page, send {} or empty text.");
        }
        Result result = new CommandSender(target.access(), Duration.ofMillis(Math.round(timeout * 1000)))
                .send(topics, rest, payload, retain);
        if (!result.ok()) {
            throw new Refusal(requireNonNullElse(result.error(), "The display refused it."));
        }
        return 0;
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
        if (page != null && !Access.canSend(page)) {
            throw new UsageException("A page's name cannot have an emoji; use letters, digits, _ and -.");
        }
        return line != null
                ? "line/" + line
                : notification ? "notify" : page != null ? "page/" + page : frameFile != null ? "frame" : "text";
    }

    private byte[] payload() throws IOException {
        if (frameFile != null && !frameFile.toString().equals("-")) {
            return UserFiles.read(frameFile);
        }
        return words.isEmpty() || words.equals(List.of("-"))
                ? System.in.readNBytes(Limits.PAYLOAD_BYTES + 1)
                : String.join(" ", words).getBytes(UTF_8);
    }
}
