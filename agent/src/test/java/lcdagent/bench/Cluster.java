package lcdagent.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.net.Secret;
import lcdagent.testing.Resources;
import lcdagent.testing.Server;
import lcdagent.testing.TestBroker;

/** Three nodes of ejabberd, joined on loopback. */
final class Cluster implements AutoCloseable {
    static final int NODES = 3;

    /** The name of its one user, and the password too. */
    static final String LOGIN = "bench";

    private final Resources running = new Resources();
    private final List<Server> nodes = new ArrayList<>();
    private final List<Integer> ports = new ArrayList<>();

    /** The folder that holds ejabberd's libraries, as Debian installs them. */
    static Optional<Path> libraries() throws IOException {
        try (Stream<Path> paths = Files.find(
                Path.of("/usr/lib"),
                2,
                (path, attributes) -> attributes.isDirectory()
                        && path.getFileName().toString().startsWith("ejabberd-"))) {
            return paths.map(Path::getParent).findFirst();
        }
    }

    void start(Path folder) throws IOException {
        Map<String, String> shared = Server.epmd(folder, running);
        for (int node = 0; node < NODES; node++) {
            Path home = Files.createDirectory(folder.resolve("node" + node));
            int port = TestBroker.freePort();
            int joined = TestBroker.freePort();
            Path config = Files.writeString(home.resolve("ejabberd.yml"), """
                    hosts: [localhost]
                    loglevel: warning
                    acme: {auto: false}
                    listen: [{port: %d, ip: 127.0.0.1, module: mod_mqtt, backlog: 1000}]
                    modules: {mod_mqtt: {}}
                    """.formatted(port));
            Map<String, String> environment = new HashMap<>(shared);
            environment.put("ERL_LIBS", libraries().orElseThrow().toString());
            environment.put("EJABBERD_CONFIG_PATH", config.toString());
            environment.put("EJABBERD_LOG_PATH", home + "/ejabberd.log");
            // Joining restarts the node's listeners, so another port tells when that is over.
            String join = (node == 0
                            ? "ok = ejabberd_auth:try_register(<<\"%1$s\">>, <<\"localhost\">>, <<\"%1$s\">>), "
                                    .formatted(LOGIN)
                            : "ok = ejabberd_cluster:join('node0@localhost'), ")
                    + "%d = length(ejabberd_cluster:get_nodes()), ".formatted(node + 1)
                    + "spawn(fun() -> gen_tcp:listen(%d, [{ip, loopback}, {backlog, 100}]), timer:sleep(infinity) end)."
                            .formatted(joined);
            Server server = new Server(
                    joined,
                    home,
                    environment,
                    "erl",
                    "-noinput",
                    "-sname",
                    "node" + node + "@localhost",
                    "-s",
                    "ejabberd",
                    "-eval",
                    join);
            running.push(server);
            nodes.add(server);
            ports.add(port);
        }
    }

    int port(int node) {
        return ports.get(node);
    }

    Access access(int node) {
        return new Access(
                List.of(new Broker("127.0.0.1", port(node), false)),
                LOGIN,
                new Secret(LOGIN),
                null,
                Access.DEFAULT_KEEP_ALIVE);
    }

    /** With SIGKILL, so it tells no one. */
    void kill(int node) {
        nodes.get(node).close();
    }

    @Override
    public void close() {
        running.close();
    }
}
