package lcdagent.platform;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** This machine's network addresses at one time. Finding them sends no packet and asks no name server. */
record Addresses(List<Assigned> assigned, List<String> defaultRoutes) {
    /** The interfaces of containers and virtual machines, by which nobody reaches this machine. */
    static final Pattern VIRTUAL = Pattern.compile("(docker|br-|veth|virbr|cni|podman).*");

    record Assigned(String networkInterface, InetAddress address) {}

    static Addresses find() {
        List<Assigned> assigned = new ArrayList<>();
        try {
            for (NetworkInterface card : NetworkInterface.networkInterfaces()
                    .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
                    .toList()) {
                // An unplugged interface keeps a static address, but is not up.
                if (card.isUp()) {
                    card.inetAddresses().forEach(address -> assigned.add(new Assigned(card.getName(), address)));
                }
            }
        } catch (SocketException noInterfaces) {
            // Those found so far will do.
        }
        return new Addresses(assigned, defaultRoutes(Path.of("/proc/net")));
    }

    /** The interfaces that have a default route: IPv4 before IPv6, and then by metric. */
    static List<String> defaultRoutes(Path procNet) {
        // Interface, destination, gateway, flags, references, uses, metric, mask.
        Stream<String> v4 = rows(procNet.resolve("route"))
                .filter(row -> row[7].equals("00000000"))
                .sorted(Comparator.comparingLong(row -> Long.parseLong(row[6])))
                .map(row -> row[0]);
        // Destination, prefix length, source, its length, gateway, metric in hex, references, uses, flags, interface.
        Stream<String> v6 = rows(procNet.resolve("ipv6_route"))
                .filter(row -> row[1].equals("00"))
                .sorted(Comparator.comparing(row -> row[5]))
                .map(row -> row[9]);
        return Stream.concat(v4, v6).distinct().toList();
    }

    private static Stream<String[]> rows(Path table) {
        try {
            return Files.readAllLines(table).stream()
                    .map(line -> line.strip().split("\\s+", -1))
                    .filter(row -> row.length >= 10);
        } catch (IOException noTable) {
            return Stream.empty();
        }
    }

    /** The default route's address, or else that of the first real interface that has one. */
    Optional<String> main() {
        return Stream.concat(
                        defaultRoutes.stream().map(this::of),
                        Stream.of(best(assigned.stream()
                                .filter(it ->
                                        !VIRTUAL.matcher(it.networkInterface()).matches()))))
                .flatMap(Optional::stream)
                .findFirst();
    }

    Optional<String> of(String networkInterface) {
        return best(assigned.stream().filter(it -> it.networkInterface().equals(networkInterface)));
    }

    /** IPv4 before IPv6. */
    private static Optional<String> best(Stream<Assigned> candidates) {
        return candidates
                .map(Assigned::address)
                .filter(it -> !it.isLoopbackAddress() && !it.isLinkLocalAddress())
                .min(Comparator.comparing(it -> !(it instanceof Inet4Address)))
                .map(it -> it.getHostAddress().split("%", -1)[0]);
    }
}
