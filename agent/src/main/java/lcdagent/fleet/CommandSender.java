package lcdagent.fleet;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Json;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;

/** Sends to one display or group on a connection of its own, and waits for the answers to each message. */
public final class CommandSender implements AutoCloseable {
    /** Nothing lists a group's members, so they count as complete after this much silence. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    private static final int MOST_WAITING = 20_000;

    private record Heard(String display, Result result) {}

    private final Topics topics;
    private final Duration timeout;
    private final BlockingQueue<Heard> heard = new LinkedBlockingQueue<>(MOST_WAITING);
    private final Session session;
    /** The displays that answered last time. Once all have answered again, there is no need to wait for silence. */
    private Set<String> expected;

    public CommandSender(Access access, Topics topics, Duration timeout) throws BrokerException {
        this.topics = topics;
        this.timeout = timeout;
        expected = Set.of(topics.id());
        session = Session.openAny(access, Session.Identity.passing("send"), this::hear);
        try {
            // A group's members answer under their own ids. The exact topic is for logins that may read no others.
            session.subscribe(Map.of(topics.result(), 0, topics.prefix() + "/+/result", 0));
        } catch (BrokerException e) {
            session.close();
            throw e;
        }
    }

    private void hear(String topic, byte[] payload, boolean retained) {
        try {
            Result result = Result.fromJson(Json.parse(Text.decode(payload)));
            String display = topic.substring(topics.prefix().length() + 1, topic.lastIndexOf('/'));
            if (!retained && Topics.isId(display) && result.topic().startsWith(topics.set(""))) {
                var _ = heard.offer(new Heard(display, result));
            }
        } catch (Refusal notAResult) {
            // Anyone may publish there.
        }
    }

    /**
     * Throws a {@link Refusal} for what every display would refuse, before it can be retained.
     *
     * @param rest the topic after {@code set/}
     */
    public Answers send(String rest, byte[] payload, boolean retain) throws BrokerException, InterruptedException {
        String ref = Codec.decode(rest, payload).ref();
        String topic = topics.set(rest);
        heard.clear();
        session.deliver(topic, payload, retain);
        SortedMap<String, Result> results = new TreeMap<>();
        long deadline = System.nanoTime() + timeout.toNanos();
        long until = deadline;
        while (!results.keySet().containsAll(expected) && results.size() < MOST_WAITING) {
            Heard next = heard.poll(until - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (next == null) {
                break;
            }
            if (next.result().topic().equals(topic)
                    && Objects.equals(next.result().ref(), ref)
                    && results.putIfAbsent(next.display(), next.result()) == null) {
                until = Math.min(deadline, System.nanoTime() + QUIET.toNanos());
            }
        }
        expected = results.isEmpty() ? expected : Set.copyOf(results.keySet());
        return new Answers(topics.id(), topic, results);
    }

    @Override
    public void close() {
        session.leave();
    }
}
