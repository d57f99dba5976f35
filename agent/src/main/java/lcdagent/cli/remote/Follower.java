package lcdagent.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import lcdagent.fleet.Answers;
import lcdagent.fleet.CommandSender;
import lcdagent.fleet.Survey;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import lcdagent.screen.charset.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code send --follow}. A page shows the last lines that fit, a row shows the last line, and with --notify each
 * line is a notification. Once the first line has been answered, outages of the broker and the display are waited out.
 */
final class Follower {
    /** Keeps the rate below the 20 results a second that a display gives. */
    private static final Duration GAP = Duration.ofMillis(60);

    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final int MOST_ROWS = 4;
    private static final int USUAL_ROWS = 2;
    private static final int MOST_WAITING = 64;

    private final Survey survey;
    private final Topics topics;
    private final Duration timeout;
    private final String topic;
    private final boolean retain;
    /** The lines that are not yet sent. An empty string marks the end of the input. */
    private final BlockingQueue<String> waiting = new ArrayBlockingQueue<>(MOST_WAITING);

    private final List<String> recent = new ArrayList<>();
    private @Nullable CommandSender sender;
    /** The rows of the smallest display that answered the first line; 0 until then. */
    private int rows;

    private String told = "";
    private volatile boolean unreadable;

    /** The topic is the one that plain text would go to. */
    Follower(Survey survey, Topics topics, Duration timeout, String topic, boolean retain) {
        this.survey = survey;
        this.topics = topics;
        this.timeout = timeout;
        this.topic = topic.equals("text") ? "frame" : topic;
        this.retain = retain;
    }

    /** Returns at the end of the input, with whether the last line was accepted. */
    boolean run(InputStream in) throws BrokerException, InterruptedException {
        sender = new CommandSender(survey.access(), topics, timeout);
        try {
            Thread.ofPlatform().daemon().name("stdin").start(() -> readToEnd(in));
            boolean ok = true;
            for (String line = waiting.take(); !line.isEmpty(); line = waiting.take()) {
                remember(line);
                if (rows == 0) {
                    Answers first = requireNonNull(sender).send(topic, payload(), retain);
                    AnswerText.print(first, survey);
                    if (!first.ok()) {
                        return false;
                    }
                    told = AnswerText.of(first.summary());
                    rows = rows(first);
                } else {
                    ok = show();
                }
                Thread.sleep(GAP);
            }
            return ok && !unreadable;
        } finally {
            hangUp();
        }
    }

    private void readToEnd(InputStream in) {
        try {
            try {
                read(in);
            } catch (IOException e) {
                System.err.println("Standard input cannot be read: " + e.getMessage());
                unreadable = true;
            }
            waiting.put("");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void read(InputStream in) throws IOException, InterruptedException {
        boolean warned = false;
        for (byte[] bytes = Input.readLine(in); bytes != null; bytes = Input.readLine(in)) {
            warned = warned || Input.warnUnlessUnicode(bytes);
            String line = Alphabet.clean(Text.decode(bytes)).stripTrailing();
            if (!line.isEmpty()) {
                if (!isNotification() && waiting.remainingCapacity() == 0) {
                    waiting.poll();
                }
                waiting.put(line);
            }
        }
    }

    private boolean isNotification() {
        return topic.equals("notify");
    }

    private void remember(String line) {
        recent.add(line);
        if (recent.size() > MOST_ROWS) {
            recent.removeFirst();
        }
    }

    /** Sends the newest lines as soon as the broker can be reached. Gives up only when the input has ended. */
    private boolean show() throws BrokerException, InterruptedException {
        while (true) {
            while (!isNotification() && !requireNonNullElse(waiting.peek(), "").isEmpty()) {
                remember(waiting.take());
            }
            try {
                sender = sender != null ? sender : new CommandSender(survey.access(), topics, timeout);
                Result result = sender.send(topic, payload(), retain).summary();
                tell(AnswerText.of(result));
                return result.ok();
            } catch (BrokerException e) {
                hangUp();
                if (waiting.contains("")) {
                    throw e;
                }
                tell(e.getMessage() + " Trying again.");
                Thread.sleep(RETRY);
            }
        }
    }

    private byte[] payload() {
        List<String> shown = recent.subList(Math.max(0, recent.size() - Math.max(1, rows)), recent.size());
        Frame frame = isNotification() ? Frame.text(recent.getLast()) : Frame.rows(shown.toArray(String[]::new));
        return (topic.startsWith("line/") ? recent.getLast() : frame.toJson().toString()).getBytes(UTF_8);
    }

    private int rows(Answers answers) throws InterruptedException {
        try {
            return survey.take(answers.fromGroup() ? null : topics.id()).stream()
                    .filter(member -> answers.results().containsKey(member.id()))
                    .mapToInt(member -> member.screen() == null
                            ? USUAL_ROWS
                            : member.screen().lines().size())
                    .filter(count -> count > 0)
                    .min()
                    .orElse(USUAL_ROWS);
        } catch (BrokerException | Refusal mayNotLook) {
            return USUAL_ROWS;
        }
    }

    /** Prints the news, unless it is the same as last time. */
    private void tell(String news) {
        if (!news.isEmpty() && !news.equals(told)) {
            System.err.println(Text.escape(news));
        }
        told = news;
    }

    private void hangUp() {
        if (sender != null) {
            sender.close();
            sender = null;
        }
    }
}
