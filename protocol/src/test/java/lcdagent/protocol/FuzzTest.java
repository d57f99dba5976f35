package lcdagent.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FuzzTest {
    private static final String[] TOPICS = {
        "frame", "page/a", "notify", "glyph/g", "line/1", "at/1/1", "power", "command"
    };
    private static final String[] SEEDS = {
        "{\"lines\": [\"a\", {\"text\": \"b\", \"bar\": 4.2e1, \"min\": 0}, {\"spark\": [1, null]}], \"duration\": 5}",
        "{'text': 'a\\xb0\\U0001f514\\u00e9', 'cursor': {'line': 1, 'column': 2}, 'hold': True, 'priority': 1}",
        "{\"char\": \"♨\", \"rows\": [\"..#..\", 31]}"
    };

    @Test
    void damagedPayloadsAreReadOrRefusedWithPrintableWords() {
        Random dice = new Random(1);
        int accepted = 0;
        int refused = 0;
        for (int i = 0; i < 50_000; i++) {
            byte[] payload = SEEDS[dice.nextInt(SEEDS.length)].getBytes(UTF_8);
            for (int damage = dice.nextInt(1, 5); damage > 0; damage--) {
                payload[dice.nextInt(payload.length)] =
                        dice.nextBoolean() ? (byte) dice.nextInt() : payload[dice.nextInt(payload.length)];
            }
            if (i % 10 == 0) {
                payload = Arrays.copyOf(payload, dice.nextInt(payload.length));
            } else if (i % 10 == 1) {
                dice.nextBytes(payload);
            }
            try {
                Command command = Codec.decode(TOPICS[dice.nextInt(TOPICS.length)], payload);
                if (command instanceof Command.SetFrame(Frame frame)) {
                    assertThat(Frame.fromJson(Json.parse(frame.toJson().toString())))
                            .isEqualTo(frame);
                }
                accepted++;
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage().codePoints().noneMatch(Text::isInvisible))
                        .isTrue();
                refused++;
            }
        }
        assertThat(accepted).isGreaterThan(1000);
        assertThat(refused).isGreaterThan(1000);
    }

    @Property(seed = "2", tries = 500)
    void anyJsonStringKeepsItsMeaning(@ForAll String text) {
        assertThat(Json.parse(new JsonPrimitive(text).toString()).getAsString()).isEqualTo(text);
    }
}
