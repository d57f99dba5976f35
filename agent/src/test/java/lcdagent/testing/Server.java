package lcdagent.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import lcdagent.protocol.Text;

/** Another project's program, which listens on a loopback port. Closing kills it with all that it started. */
public final class Server implements AutoCloseable {
    private final Process process;

    /** Returns once it listens. */
    public Server(int port, Path folder, Map<String, String> environment, String... command) throws IOException {
        Path log = Files.createTempFile(folder, "server", ".log");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            Eventually.within(
                    Duration.ofMinutes(3),
                    () -> assertThat(!process.isAlive() || listens(port)).isTrue());
        } finally {
            if (!listens(port)) {
                close();
            }
        }
        assertThat(process.isAlive())
                .as("%s is running: %s", command[0], Text.decode(Files.readAllBytes(log)))
                .isTrue();
    }

    private static boolean listens(int port) {
        try (Socket _ = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }

    /** Starts nginx with these server blocks. It serves the folder as plain text, and writes only there. */
    public static Server nginx(int port, Path folder, String servers) throws IOException {
        Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; error_log stderr;
                events {}
                http {
                  access_log off; root .; default_type text/plain;
                  client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
                  %s
                }
                """.formatted(servers));
        String[] nginx = {"/usr/sbin/nginx", "-e", "stderr", "-p", folder.toString(), "-c", "nginx.conf"};
        return new Server(port, folder, Map.of(), nginx);
    }

    /** Erlang's name server, on loopback and on a port of its own. Returns what its nodes need in their environment. */
    public static Map<String, String> epmd(Path folder, Resources running) throws IOException {
        int port = TestBroker.freePort();
        Map<String, String> environment = Map.of(
                "HOME",
                folder.toString(),
                "ERL_EPMD_ADDRESS",
                "127.0.0.1",
                "ERL_EPMD_PORT",
                Integer.toString(port),
                "ERL_AFLAGS",
                "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none");
        running.push(new Server(port, folder, environment, "epmd"));
        return environment;
    }

    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        children.forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
