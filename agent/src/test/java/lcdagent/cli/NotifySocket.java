package lcdagent.cli;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Stands in for systemd's socket. Java has no Unix datagram sockets of its own. */
final class NotifySocket implements AutoCloseable {
    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int MSG_DONTWAIT = 0x40;

    private final Arena arena = Arena.ofConfined();
    private final List<String> received = new ArrayList<>();
    private final int fd = call("socket", AF_UNIX, SOCK_DGRAM, 0, 0);

    NotifySocket(String name) {
        byte[] address = ("\1\0" + name.replaceFirst("^@", "\0")).getBytes(UTF_8);
        assertThat(call("bind", fd, arena.allocateFrom(JAVA_BYTE, address).address(), address.length, 0))
                .isZero();
    }

    private static int call(String function, long a, long b, long c, long d) {
        Linker linker = Linker.nativeLinker();
        try {
            return (int) linker.downcallHandle(
                            linker.defaultLookup().findOrThrow(function),
                            FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG))
                    .invokeExact(a, b, c, d);
        } catch (Throwable e) {
            throw new AssertionError(e);
        }
    }

    List<String> received() {
        MemorySegment buffer = arena.allocate(1024);
        for (int count; (count = call("recv", fd, buffer.address(), buffer.byteSize(), MSG_DONTWAIT)) > 0; ) {
            received.add(new String(buffer.asSlice(0, count).toArray(JAVA_BYTE), UTF_8));
        }
        return received;
    }

    @Override
    public void close() {
        call("close", fd, 0, 0, 0);
        arena.close();
    }
}
