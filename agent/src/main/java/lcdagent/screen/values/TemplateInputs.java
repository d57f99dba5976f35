package lcdagent.screen.values;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lcdagent.host.Host;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueState;
import lcdagent.template.data.Data;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Gives templates their inputs at one time: the readings, the clock and the machine's figures. It records which inputs
 * a template read, so that the template runs again only when one of them changes. It also records when the passing of
 * time may next change an input.
 */
public final class TemplateInputs {
    private static final long SECOND = 1_000_000_000;
    private static final int ADDRESS_SECONDS = 10;
    private static final int FIGURE_SECONDS = 2;

    enum Kind {
        READING,
        HISTORY,
        PREVIOUS,
        AGE,
        SECOND,
        MINUTE,
        ADDRESS,
        FIGURE;

        /** Returns whether this kind of input belongs to a configured value, and not to the clock or the machine. */
        boolean isAboutValue() {
            return this == READING || this == HISTORY || this == PREVIOUS || this == AGE;
        }
    }

    record Question(Kind kind, String name) {}

    /** A cached result, with the inputs that were read to make it, in the order of reading. */
    public record Memo<T>(T result, Map<Question, Object> answers) {}

    final ValuesSpec spec;
    final Host host;
    private final Map<String, ValueState> readings;
    private final Now now;
    private final InputsUsed inputsUsed;
    private Map<Question, Object> answers = new LinkedHashMap<>();
    private long nextChange = Now.NEVER;

    TemplateInputs(ValuesSpec spec, Host host, Map<String, ValueState> readings, Now now, InputsUsed inputsUsed) {
        this.spec = spec;
        this.host = host;
        this.readings = readings;
        this.now = now;
        this.inputsUsed = inputsUsed;
    }

    long nextChange() {
        return nextChange;
    }

    /** Returns the cached result if its inputs are unchanged, or else does the work again. Calls may be nested. */
    <T> Memo<T> refresh(@Nullable Memo<T> last, Supplier<T> work) {
        Map<Question, Object> outer = answers;
        Memo<T> memo;
        if (last != null && stillHolds(last)) {
            memo = last;
        } else {
            answers = new LinkedHashMap<>();
            memo = new Memo<>(work.get(), answers);
        }
        answers = outer;
        answers.putAll(memo.answers());
        return memo;
    }

    private boolean stillHolds(Memo<?> memo) {
        for (Map.Entry<Question, Object> old : memo.answers().entrySet()) {
            if (!answer(old.getKey()).equals(old.getValue())) {
                return false;
            }
        }
        return true;
    }

    Object ask(Kind kind, String name) {
        return answers.computeIfAbsent(new Question(kind, name), this::answer);
    }

    private Object answer(Question question) {
        Object answer = find(question);
        inputsUsed.note(question, answer);
        return answer;
    }

    private Object find(Question question) {
        String name = question.name();
        ValueState state = readings.getOrDefault(name, ValueState.NONE);
        return switch (question.kind()) {
            case READING -> present(requireNonNull(spec.value(name)), state);
            case HISTORY -> isStale(requireNonNull(spec.value(name)), state) ? List.of() : state.history();
            case PREVIOUS -> state.previous().forTemplate();
            case AGE -> age(state);
            case SECOND -> tick(1);
            case MINUTE -> tick(60);
            case ADDRESS -> {
                tick(ADDRESS_SECONDS);
                yield host.address();
            }
            case FIGURE -> {
                if (!name.equals("kernel")) {
                    tick(name.equals("uptime") ? 1 : FIGURE_SECONDS);
                }
                yield requireNonNullElse(host.figure(name), Data.MISSING);
            }
        };
    }

    private Reading present(Value value, ValueState state) {
        return isStale(value, state) || state.latest().isMissing() ? value.fallback() : state.latest();
    }

    private boolean isStale(Value value, ValueState state) {
        long staleAt = state.staleAt(value);
        if (staleAt > now.nanos()) {
            changesAt(staleAt);
        }
        return staleAt <= now.nanos();
    }

    private Object age(ValueState state) {
        if (state.latest().isMissing()) {
            return Data.MISSING;
        }
        long seconds = (now.nanos() - state.arrival()) / SECOND;
        changesAt(state.arrival() + (seconds + 1) * SECOND);
        return seconds;
    }

    /**
     * Returns the wall clock rounded down to a multiple of this many seconds, and schedules a redraw for the next
     * multiple. All multiples fall on whole seconds, so different intervals share their wake-ups.
     */
    private Instant tick(int seconds) {
        Instant tick = Instant.ofEpochSecond(Math.floorDiv(now.wall().getEpochSecond(), seconds) * seconds);
        changesAt(now.after(Duration.between(now.wall(), tick.plusSeconds(seconds))));
        return tick;
    }

    private void changesAt(long nanos) {
        nextChange = Math.min(nextChange, nanos);
    }
}
