package lcdagent.device.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class I2cAdaptersTest {
    @TempDir
    Path sys;

    private I2cAdapters adapters;

    @BeforeEach
    void plugIn() throws IOException {
        adapters = new I2cAdapters(Files.createDirectory(sys.resolve("class")));
        add(1, "platform", "i915 gmbus dp");
        add(2, "platform", "i915 gmbus dpb");
        add(7, "usb1", "MCP2221 usb-i2c bridge on hidraw3");
        add(11, "usb2", "i2c-tiny-usb at bus 002 device 005");
    }

    private void add(int bus, String parent, String name) throws IOException {
        Path device = Files.createDirectories(sys.resolve(parent).resolve("i2c-" + bus));
        Files.writeString(device.resolve("name"), name + "\n");
        Files.createSymbolicLink(adapters.folder().resolve("i2c-" + bus), device);
    }

    @Test
    void aWholeNameWinsOverAPartOfOne() {
        assertThat(adapters.find("MCP2221")).isEqualTo(7);
        assertThat(adapters.find("i915 gmbus dp")).isEqualTo(1);
    }

    @Test
    void noneOrSeveralAreRefusedWithTheChoices() {
        assertThatThrownBy(() -> adapters.find("CH341")).hasMessageContainingAll("plug it in", "7 (MCP2221 usb-i2c");
        assertThatThrownBy(() -> adapters.find("i915"))
                .hasMessageContainingAll("Several", "one of 1 (i915 gmbus dp), 2 (i915 gmbus dpb).");
    }

    @Test
    void onlyAUsbAdapterWithNoTwinHasALastingName() throws IOException {
        assertThat(adapters.lastingName(7)).contains("MCP2221 usb-i2c bridge");
        assertThat(adapters.lastingName(11)).contains("i2c-tiny-usb");
        assertThat(adapters.lastingName(2)).isEmpty();
        add(8, "usb1", "MCP2221 usb-i2c bridge on hidraw4");
        assertThat(adapters.lastingName(7)).isEmpty();
    }
}
