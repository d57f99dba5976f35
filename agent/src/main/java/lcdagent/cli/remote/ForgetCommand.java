package lcdagent.cli.remote;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import lcdagent.cli.common.UsageException;
import lcdagent.fleet.Survey;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.messaging.homeassistant.DiscoveryAddress;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.messaging.retained.RetainedMessages;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "forget",
        description = "Remove a display that is gone from the broker, the console and Home Assistant.",
        footer =
                "%nIt clears the display's retained topics, its discovery message and its session. Stop its agent first.")
public final class ForgetCommand implements Callable<Integer> {
    @Parameters(paramLabel = "ID", description = "The display's id.")
    String id = "";

    @Option(
            names = "--discovery-prefix",
            paramLabel = "PREFIX",
            description = "Home Assistant's (default: homeassistant).")
    @Nullable
    String discoveryPrefix;

    @Option(
            names = "--force",
            description = "Go ahead though it seems online, as it can after its broker lost power too.")
    boolean force;

    @Mixin
    BrokerOptions broker = new BrokerOptions();

    @Override
    public Integer call() throws BrokerException, InterruptedException {
        BrokerOptions.Target target = broker.resolve();
        Topics topics = new Topics(target.prefix(), UsageException.checkId(id));
        String configured = target.config() == null ? null : target.config().discoveryPrefix();
        String discovery = Topics.checkPrefix(
                requireNonNullElse(discoveryPrefix, requireNonNullElse(configured, DiscoveryAddress.DEFAULT_PREFIX)));
        Map<String, Boolean> found = retained(target, topics, discovery);
        if (!force && found.getOrDefault(topics.availability(), false)) {
            throw new Refusal(id
                    + " is online and would publish it all again; stop its agent first, or add --force if it is gone.");
        }
        // A broker hides what its access rules keep a login from reading.
        if (!force && found.containsKey(topics.status()) && !found.containsKey(topics.availability())) {
            throw new Refusal("This login sees the status of " + id
                    + " but not its availability; use one that may read and write " + topics.under("#") + " and "
                    + DiscoveryAddress.of(discovery, topics).topic() + ", or add --force.");
        }
        // A clean session under the display's own client id also ends the one that the broker kept for it.
        try (Session session = Session.openAny(
                target.access(),
                new Session.Identity(DisplayClient.identity(topics).clientId(), false, null),
                (_, _, _) -> {})) {
            for (String topic : found.keySet()) {
                session.deliver(topic, new byte[0], true);
            }
            session.disconnect();
        }
        // A broker also acknowledges the messages that its access rules drop, so the result is read back.
        Set<String> left = retained(target, topics, discovery).keySet();
        found.keySet().stream()
                .filter(topic -> !left.contains(topic))
                .forEach(topic -> System.out.println("Removed " + Text.escape(topic)));
        if (!left.isEmpty()) {
            throw new Refusal(
                    "The broker still holds " + String.join(", ", left) + "; use a login that may write there.");
        }
        if (found.isEmpty()) {
            String others = new Survey(target.access(), target.prefix()).explainSilence(id);
            System.out.println(
                    ("The broker retains nothing for " + id + " that this login may read. " + others).strip());
        }
        return 0;
    }

    /** Each retained topic, and whether it says online. */
    private static Map<String, Boolean> retained(BrokerOptions.Target target, Topics topics, String discovery)
            throws BrokerException, InterruptedException {
        Map<String, Boolean> found = new ConcurrentHashMap<>();
        String own = DiscoveryAddress.of(discovery, topics).topic();
        String plain = DiscoveryAddress.plain(discovery, topics).topic();
        Session.Receiver receiver = (topic, payload, retained) -> {
            boolean anothers =
                    topic.equals(plain) && !topic.equals(own) && !DiscoveryAddress.describes(payload, topics);
            if (retained && !anothers) {
                found.put(topic, Text.decode(payload).equals(Topics.ONLINE));
            }
        };
        // Some brokers replay nothing to a wildcard, so every topic whose name is known is also asked for by name.
        Map<String, Integer> filters = new LinkedHashMap<>();
        Stream.of(topics.availability(), topics.status(), topics.screen(), topics.image(), own, plain)
                .forEach(topic -> filters.put(topic, 0));
        RetainedMessages.usualTopics(topics).forEach(topic -> filters.put(topic, 0));
        filters.put(topics.under("#"), 0);
        try (Session session = Session.openAny(target.access(), Session.Identity.passing("forget"), receiver)) {
            session.subscribe(filters);
            for (int seen = -1; seen < found.size(); Thread.sleep(Survey.QUIET)) {
                seen = found.size();
            }
            session.disconnect();
        }
        return new TreeMap<>(found);
    }
}
