package lcdagent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import lcdagent.protocol.Frame;

/** The frames that figures are quoted on: four rows of twenty ASCII characters. */
final class Workloads {
    private Workloads() {}

    /** Every cell differs from the frame before. */
    static List<List<String>> full(int count) {
        String letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ".repeat(5);
        return IntStream.range(0, count)
                .mapToObj(n -> IntStream.range(0, 4)
                        .mapToObj(row -> letters.substring(n % 26 + 20 * row).substring(0, 20))
                        .toList())
                .toList();
    }

    /** A clock that ticks and three readings that drift. */
    static List<List<String>> dashboard(int count) {
        Random dice = new Random(7);
        List<List<String>> frames = new ArrayList<>();
        int tenths = 215;
        int humidity = 48;
        int power = 1200;
        for (int n = 0; n < count; n++) {
            tenths += dice.nextBoolean() ? 0 : dice.nextBoolean() ? 1 : -1;
            humidity += dice.nextInt(5) < 3 ? 0 : dice.nextBoolean() ? 1 : -1;
            power += dice.nextInt(-40, 41);
            frames.add(String.format(
                            Locale.ROOT,
                            "Kitchen     12:%02d:%02d\nTemperature %6.1f C\nHumidity %9d %%\nPower %12d W",
                            n / 60 % 60,
                            n % 60,
                            tenths / 10.0,
                            humidity,
                            power)
                    .lines()
                    .toList());
        }
        return frames;
    }

    static byte[] payload(List<String> rows) {
        return Frame.rows(rows.toArray(String[]::new)).toJson().toString().getBytes(UTF_8);
    }
}
