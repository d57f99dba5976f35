package lcdagent.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class SystemZoneTest {
    @Test
    void aRefreshForgetsTheZoneThatJavaFoundEarlier() {
        SystemZone zone = new SystemZone();
        ZoneId present = ZoneId.systemDefault();
        // As Java leaves things when it has found a zone, which the system has since changed from.
        System.setProperty("user.timezone", "Pacific/Chatham");
        TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
        zone.refresh();
        assertThat(ZoneId.systemDefault()).isEqualTo(present);
    }
}
