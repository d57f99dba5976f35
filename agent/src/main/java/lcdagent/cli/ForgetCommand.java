package lcdagent.cli;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import lcdagent.config.Config;
import lcdagent.daemon.Agent;
import lcdagent.messaging.homeassistant.Discovery;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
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
final class ForgetCommand implements Callable<Integer> {
    /** A broker does not say when it has sent all that it retains. */
    private static final Duration QUIET = Duration.ofMillis(700);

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
        Discovery discovery = new Discovery(
                Topics.checkPrefix(requireNonNullElse(
                        discoveryPrefix, requireNonNullElse(configured, Config.DEFAULT_DISCOVERY_PREFIX))),
                topics);
        Map<String, Boolean> found = retained(target, topics, discovery);
        if (!force && found.getOrDefault(topics.availability(), false)) {
            throw new Refusal(id
                    + " is online and would publish it all again; stop its agent first, or add --force if it is gone.");
        }
        // A broker hides what its access rules keep a login from reading.
        if (!force && found.containsKey(topics.status()) && !found.containsKey(topics.availability())) {
            throw new Refusal("This login sees the status of " + id
                    + " but not its availability; use one that may read and write " + topics.under("#") + " and "
                    + discovery.topic() + ", or add --force.");
        }
        // A clean session under the display's own client id also ends the one that the broker kept for it.
        try (Session session = Session.openAny(
                target.access(), new Session.Identity(Agent.clientId(topics), false, null), (_, _, _) -> {})) {
            for (String topic : found.keySet()) {
                session.deliver(topic, new byte[0], true);
            }
            session.disconnect();
        }
        // A broker acknowledges what its access rules drop.
        Set<String> left = retained(target, topics, discovery).keySet();
        found.keySet().stream()
                .filter(topic -> !left.contains(topic))
                .forEach(topic -> System.out.println("Removed " + Text.escape(topic)));
        if (!left.isEmpty()) {
            throw new Refusal(
                    "The broker still holds " + String.join(", ", left) + "; use a login that may write there.");
        }
        if (found.isEmpty()) {
            System.out.println("The broker retains nothing for " + id + " that this login may read.");
        }
        return 0;
    }

    /** Each retained topic, and whether it says online. */
    private static Map<String, Boolean> retained(BrokerOptions.Target target, Topics topics, Discovery discovery)
            throws BrokerException, InterruptedException {
        Map<String, Boolean> found = new ConcurrentHashMap<>();
        try (Session session =
                Session.openAny(target.access(), Session.Identity.passing("forget"), (topic, payload, retained) -> {
                    if (retained) {
                        found.put(topic, Text.decode(payload).equals(Topics.ONLINE));
                    }
                })) {
            session.subscribe(Map.of(topics.under("#"), 0, discovery.topic(), 0));
            for (int seen = -1; seen < found.size(); Thread.sleep(QUIET)) {
                seen = found.size();
            }
            session.disconnect();
        }
        return new TreeMap<>(found);
    }
}
