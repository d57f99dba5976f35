package lcdagent.platform;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import lcdagent.protocol.Readings;
import lcdagent.screen.pages.Host;
import org.jspecify.annotations.Nullable;

/** This machine. */
public final class LocalHost implements Host {
    static final Pattern VIRTUAL = Pattern.compile("(docker|br-|veth|virbr|cni|podman).*");
    private static final long FRESH = TimeUnit.SECONDS.toNanos(5);

    private final String name = findName();
    private String address = "";
    private long foundAt;
    private @Nullable HostFigures figures;

    /** InetAddress would ask DNS, which may be down. */
    private static String findName() {
        String full;
        try {
            full = Files.readString(Path.of("/proc/sys/kernel/hostname"));
        } catch (IOException notLinux) {
            full = requireNonNullElse(System.getenv("HOSTNAME"), "localhost");
        }
        return full.strip().split("\\.", -1)[0];
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public synchronized String address() {
        if (address.isEmpty() || System.nanoTime() - foundAt > FRESH) {
            address = findAddress();
            foundAt = System.nanoTime();
        }
        return address;
    }

    @Override
    public synchronized @Nullable Object figure(String figure) {
        if (figures == null) {
            figures = new HostFigures(Path.of("/"));
        }
        return figures.get(figure, System.nanoTime());
    }

    /** IPv4 before IPv6, on the first real interface that has one. */
    private static String findAddress() {
        try {
            return NetworkInterface.networkInterfaces()
                    .filter(card -> !VIRTUAL.matcher(card.getName()).matches())
                    .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(it -> !it.isLoopbackAddress() && !it.isLinkLocalAddress())
                    .min(Comparator.comparing(it -> !(it instanceof Inet4Address)))
                    .map(it -> it.getHostAddress().split("%", -1)[0])
                    .orElse(Readings.MISSING);
        } catch (SocketException e) {
            return Readings.MISSING;
        }
    }
}
