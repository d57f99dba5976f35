package lcdagent.cli.remote;

import com.google.gson.JsonArray;
import java.util.List;
import java.util.concurrent.Callable;
import lcdagent.cli.common.UsageException;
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

@CommandLine.Command(name = "status", description = "List the displays; for one, its pages, readings and trouble.")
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
        BrokerOptions.Target target = broker.resolve();
        Survey survey = new Survey(target.access(), target.prefix());
        List<Member> members = survey.take(id == null ? null : UsageException.checkId(id));
        if (id != null && members.isEmpty()) {
            throw new Refusal(
                    ("The broker has no display " + id + " that this login may see. " + survey.explainSilence(id))
                            .strip());
        }
        if (json) {
            JsonArray all = new JsonArray();
            members.forEach(member -> all.add(StatusText.json(member)));
            System.out.println(Text.escape((id == null ? all : all.get(0)).toString()));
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
        return 0;
    }
}
