package lcdagent.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AddressesTest {
    private static Addresses addresses(List<String> routes, String... assigned) {
        return new Addresses(
                Stream.of(assigned)
                        .map(it -> it.split(" ", -1))
                        .map(it -> new Addresses.Assigned(it[0], InetAddress.ofLiteral(it[1])))
                        .toList(),
                routes);
    }

    @Test
    void theDefaultRoutesAddressComesFirst() {
        String[] both = {"lo 127.0.0.1", "eth0 198.51.100.1", "wlan0 2001:db8::7", "wlan0 192.0.2.7"};
        assertThat(addresses(List.of("wlan0"), both).main()).contains("192.0.2.7");
        assertThat(addresses(List.of("usb0", "wlan0"), both).main()).contains("192.0.2.7");
        assertThat(addresses(List.of(), both).main()).contains("198.51.100.1");
    }

    @Test
    void loopbackLinkLocalAndContainersAreNoNetwork() {
        assertThat(addresses(List.of("lo"), "lo 127.0.0.1", "eth0 fe80::1", "docker0 172.17.0.1")
                        .main())
                .isEmpty();
    }

    @Test
    void defaultRoutesAreTakenByMetric(@TempDir Path net) throws IOException {
        assertThat(Addresses.defaultRoutes(net)).isEmpty();
        Files.writeString(net.resolve("route"), """
                Iface Destination Gateway  Flags RefCnt Use Metric Mask     MTU Window IRTT
                wlan0 00000000    010200C0 0003  0      0   600    00000000 0   0      0
                tun0  00000000    010200C0 0003  0      0   0      00000080 0   0      0
                eth0  00000000    010200C0 0003  0      0   90     00000000 0   0      0
                usb0  000200C0    00000000 0001  0      0   0      00FFFFFF 0   0      0
                """);
        Files.writeString(net.resolve("ipv6_route"), """
                fe800000000000000000000000000000 40 %1$s 00 %1$s 00000100 00000002 00000000 00000001 usb0
                %1$s 00 %1$s 00 %1$s 00000400 00000002 00000000 00000003 wwan0
                """.formatted("0".repeat(32)));
        assertThat(Addresses.defaultRoutes(net)).containsExactly("eth0", "wlan0", "wwan0");
    }
}
