package lcdagent.cli.remote;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import lcdagent.cli.common.Lifetime;
import lcdagent.cli.common.UsageException;
import lcdagent.cli.terminal.TerminalView;
import lcdagent.fleet.Fleet;
import lcdagent.fleet.Survey;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "watch", description = "Mirror displays in the terminal, until Ctrl-C.")
public final class WatchCommand implements Callable<Integer> {
    private static final Duration CONNECTING = Duration.ofSeconds(5);

    @Parameters(arity = "0..1", paramLabel = "ID", description = "One display (default: all).")
    @Nullable
    String id;

    @Mixin
    BrokerOptions broker = new BrokerOptions();

    @Override
    public Integer call() throws InterruptedException {
        BrokerOptions.Target target = broker.resolve();
        Fleet fleet = new Fleet(target.prefix(), id == null ? null : UsageException.checkId(id));
        Connection connection = new Connection(target.access(), Session.Identity.passing("watch"), "watch", fleet);
        Lifetime.onStop(connection::close);
        connection.start();
        String none = "No display yet under " + target.prefix() + "/" + requireNonNullElse(id, "") + ".";
        if (id != null && staysEmpty(fleet)) {
            none = (none + " " + new Survey(target.access(), target.prefix()).explainSilence(id)).strip();
            System.err.println(none);
        }
        return new TerminalView(List.of(), none).follow(fleet);
    }

    /** Whether it has its broker but no display, after time enough for a retained message. */
    private static boolean staysEmpty(Fleet fleet) throws InterruptedException {
        Fleet.Snapshot snapshot = fleet.await(0, CONNECTING);
        if (snapshot.members().isEmpty() && snapshot.problem().isEmpty()) {
            snapshot = fleet.await(snapshot.revision(), Survey.QUIET);
        }
        return snapshot.members().isEmpty() && snapshot.problem().isEmpty();
    }
}
