package lcdagent.screen.pages;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import lcdagent.host.Host;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class HostPageTest {
    private final Map<String, Object> told = new HashMap<>();

    private final Host host = new Host() {
        @Override
        public String name() {
            return "pi";
        }

        @Override
        public String address() {
            return (String) told.getOrDefault("ip", "--");
        }

        @Override
        public Object figure(String name) {
            return told.get(name);
        }
    };

    @Test
    void aDiskAndAnInterfaceAreAskedForByName() {
        told.putAll(Map.of("disk_used /mnt/my data", 964_000_000L, "ip wlan0", "10.0.0.8"));
        Stage stage = new Stage(Stage.of("""
                size: 20x4
                pages:
                  p:
                    - "{{ disk('/mnt/my data').used | si }} {{ disk('/gone').used | si }}"
                    - "{{ interface('wlan0').ip }} {{ interface('eth0').ip | default('down') }}"
                """).settings, host);
        stage.shows("964M --", "10.0.0.8 down");
        told.put("disk_used /mnt/my data", 1_200_000_000L);
        stage.pass(2).shows("1.2G --", "10.0.0.8 down");
    }

    @Test
    void aFigureThatNoDiskHasIsRefused() {
        assertThatThrownBy(() -> Stage.of("size: 16x2\npages: {p: \"{{ disk('/').fre }}\"}"))
                .hasMessageContaining("did you mean free");
    }

    @Test
    void withNoNetworkTheAddressIsMissing() {
        Stage stage = new Stage(Stage.of("""
                size: 20x4
                pages:
                  p: ["{{ 'up' if ip else 'No network' }}", "{{ ip | default('none') }}", "{ip}", "{ip} {{ ip }}"]
                """).settings, host);
        stage.shows("No network", "none", "--", "-- --");
        told.put("ip", "10.0.0.7");
        stage.pass(10).shows("up", "10.0.0.7", "10.0.0.7", "10.0.0.7 10.0.0.7");
    }
}
