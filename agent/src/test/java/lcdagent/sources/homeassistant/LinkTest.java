package lcdagent.sources.homeassistant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lcdagent.net.Secret;
import lcdagent.testing.Names;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LinkTest {
    @AutoClose
    private final StandIn home = new StandIn().set("light.desk", "on");

    private HomeAssistantSpec at(String host) {
        Address address = new Address(false, host, Address.parse(home.url()).port(), "");
        return new HomeAssistantSpec(address, new Secret(StandIn.TOKEN), null);
    }

    @Test
    void eachAddressOfANameIsTried() {
        assertThat(Inventory.take(at(Names.SEVERAL))).containsOnlyKeys("light.desk");
    }

    @Test
    void anUnknownNameIsExplained() {
        assertThatThrownBy(() -> Inventory.take(at(Names.UNKNOWN))).hasMessageContaining("is not a known name");
    }
}
