package lcdagent.platform;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service manager's notification socket, as in sd_notify(3). Outside systemd it does nothing. */
public final class Systemd {
    private static final Logger LOG = LoggerFactory.getLogger(Systemd.class);

    private static final int SOCK_DGRAM = 2;
    private static final int MSG_DONTWAIT = 0x40;

    private final Map<String, String> environment;
    private boolean warned;

    public Systemd(Map<String, String> environment) {
        this.environment = environment;
    }

    /** How soon systemd expects each {@code WATCHDOG=1}, if it does. An interpreter asks systemd for more time. */
    public Optional<Duration> watchdog() {
        Optional<Duration> period = unitsWatchdog().map(Interpreter::allow);
        if (Interpreter.IN_USE) {
            period.ifPresent(time -> send("WATCHDOG_USEC=" + time.toMillis() * 1000));
        }
        return period;
    }

    private Optional<Duration> unitsWatchdog() {
        String period = environment.getOrDefault("WATCHDOG_USEC", "");
        String pid = Long.toString(ProcessHandle.current().pid());
        return period.matches("[1-9][0-9]{0,14}")
                        && environment.getOrDefault("WATCHDOG_PID", pid).equals(pid)
                ? Optional.of(Duration.ofNanos(Long.parseLong(period) * 1000))
                : Optional.empty();
    }

    public synchronized void send(String message) {
        String socket = environment.getOrDefault("NOTIFY_SOCKET", "");
        if (socket.isEmpty()) {
            return;
        }
        Libc libc = new Libc();
        int fd = libc.socket(UnixSocket.AF_UNIX, SOCK_DGRAM | Libc.O_CLOEXEC);
        try (Arena arena = Arena.ofConfined()) {
            // A leading @ is the abstract namespace, whose names start with a zero byte.
            MemorySegment address = UnixSocket.address(arena, socket.replaceFirst("^@", "\0"));
            int result = libc.sendto(
                    fd,
                    arena.allocateFrom(JAVA_BYTE, message.getBytes(UTF_8)),
                    MSG_DONTWAIT | UnixSocket.MSG_NOSIGNAL,
                    address);
            if (result < 0 && !warned) {
                warned = true;
                LOG.warn("systemd cannot be told {} (errno {}); check that the unit allows AF_UNIX.", message, -result);
            }
        } finally {
            libc.close(fd);
        }
    }
}
