package lcdagent.cli.remote;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import lcdagent.cli.common.UsageException;
import lcdagent.config.Config;
import lcdagent.fleet.Member;
import lcdagent.fleet.Survey;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "status",
        description = "List the displays; for one, its pages, readings and trouble.",
        footer = "%nWith a --config that names no broker, it asks the agent on this machine.")
public final class StatusCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "ID", description = "One display (default: all).")
    @Nullable
    String id;

    @Option(names = "--json", description = "Print JSON: an object for one display, or else a list of them.")
    boolean json;

    @Mixin
    BrokerOptions broker = new BrokerOptions();

    @Override
    public Integer call() throws BrokerException, InterruptedException {
        if (id != null) {
            UsageException.checkId(id);
        }
        Path file = broker.configFile;
        if (file == null || !broker.urls.isEmpty()) {
            askBroker(broker.resolve());
            return 0;
        }
        // The service is asked before its file is read, which may have a new mistake or need the service's credentials.
        List<Member> local = LocalAgent.serviceDisplays(file);
        if (local.isEmpty()) {
            Config config = requireNonNull(broker.config());
            if (config.access() != null) {
                askBroker(broker.resolve(config));
                return 0;
            }
            local = LocalAgent.displays(file, config);
        }
        printLocal(local);
        return 0;
    }

    /** Prints each display in full, since without a broker there is no other way to see the screen. */
    private void printLocal(List<Member> all) {
        List<Member> members = all.stream()
                .filter(member -> id == null || member.id().equals(id))
                .toList();
        if (members.isEmpty()) {
            throw new Refusal("The agent has no display " + id + "; it has "
                    + all.stream().map(Member::id).collect(Collectors.joining(", ")) + ".");
        }
        if (json) {
            printJson(members);
        } else {
            System.out.println(members.stream()
                    .map(member -> String.join("\n", StatusText.one(member)))
                    .collect(Collectors.joining("\n\n")));
        }
    }

    private void printJson(List<Member> members) {
        JsonArray all = new JsonArray();
        members.forEach(member -> all.add(StatusText.json(member)));
        System.out.println(Text.escape((id == null ? all : all.get(0)).toString()));
    }

    private void askBroker(BrokerOptions.Target target) throws BrokerException, InterruptedException {
        Survey survey = new Survey(target.access(), target.prefix());
        List<Member> members = survey.take(id);
        if (id != null && members.isEmpty()) {
            throw new Refusal(
                    ("The broker has no display " + id + " that this login may see. " + survey.explainSilence(id))
                            .strip());
        }
        if (json) {
            printJson(members);
        } else if (members.isEmpty()) {
            System.out.println("The broker lists no display under " + target.prefix()
                    + "/. Check --url and --prefix, or name one: some brokers and logins allow no listing.");
        } else {
            (id == null ? StatusText.list(members) : StatusText.one(members.getFirst())).forEach(System.out::println);
        }
        // An availability is seldom heard live, so if none is known, the broker has replayed nothing.
        if (id == null && !members.isEmpty() && members.stream().allMatch(member -> member.online() == null)) {
            System.err.println(
                    "The broker gave no list, so these are only the displays that spoke just now. Name one to see all of it, or use watch.");
        }
    }
}
