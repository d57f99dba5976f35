package lcdagent.device.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.platform.Libc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceNodeTest {
    @Test
    void anAddressHasOneHolderUntilItCloses(@TempDir Path folder) throws IOException {
        String path = Files.createFile(folder.resolve("i2c-1")).toString();
        Libc libc = new Libc();
        int first = libc.open(path);
        int second = libc.open(path);
        assertThat(DeviceNode.lock(libc, first, 0x27)).isTrue();
        assertThat(DeviceNode.lock(libc, second, 0x27)).isFalse();
        assertThat(DeviceNode.lock(libc, second, 0x26)).isTrue();
        libc.close(first);
        assertThat(DeviceNode.lock(libc, second, 0x27)).isTrue();
        libc.close(second);
    }
}
