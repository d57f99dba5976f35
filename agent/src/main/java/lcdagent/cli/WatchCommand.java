package lcdagent.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.concurrent.Callable;
import lcdagent.fleet.Fleet;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "watch", description = "Mirror displays in the terminal, until Ctrl-C.")
final class WatchCommand implements Callable<Integer> {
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
        return new TerminalView(
                        List.of(), "No display yet under " + target.prefix() + "/" + requireNonNullElse(id, "") + ".")
                .follow(fleet);
    }
}
