package lcdagent.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.template.builtins.Builtin;
import lcdagent.template.builtins.Builtins;
import lcdagent.template.data.Data;
import lcdagent.template.running.Outcome;
import lcdagent.template.syntax.TemplateException;
import org.junit.jupiter.api.Test;

/** Whatever the source, it is refused or it runs; whatever the values, running it meets no fault of the engine. */
class FuzzTest {
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 20_000);
    private static final Pattern PIECE = Pattern.compile("(?s)\\{[{%#]|[}%#]}|\\w+|.");
    private static final Pattern PARAMETERS = Pattern.compile("\\(\\*([\\w ]*)\\)");
    private static final List<String> ARGUMENTS = List.of(
            "0",
            "1",
            "-1",
            "2",
            "40",
            "9223372036854775807",
            "(-9223372036854775807 - 1)",
            "2147483648",
            "0.5",
            "-0.0",
            "1e308",
            "1e999",
            "('nan' | float)",
            "true",
            "none",
            "gone",
            "room.nope",
            "''",
            "'a'",
            "('%' ~ '')",
            "'{'",
            "'%s'",
            "'{:{}}'",
            "'\\\\'",
            "'\\ud83d'",
            "'12:99'",
            "'-'",
            "'0000-00-00'",
            "'%Y%j%z'",
            "emoji",
            "value",
            "blank",
            "numbers",
            "words",
            "valves",
            "room",
            "(1, 'a')",
            "[gone, none]",
            "now()",
            "now().replace(day=31, hour=2)",
            "now().date()",
            "now().time()",
            "now().tzinfo",
            "timedelta(1)",
            "timedelta(-1e14)",
            "namespace()");

    private final Cases cases = new Cases();
    private final Random dice = new Random(SEED);

    @Test
    void damagedSourcesAreRefusedOrRun() {
        List<List<String>> sources = Cases.sources().stream()
                .map(source -> PIECE.matcher(source)
                        .results()
                        .map(piece -> piece.group())
                        .toList())
                .toList();
        int ran = 0;
        for (int round = 0; round < ROUNDS; round++) {
            List<String> pieces = new ArrayList<>(any(sources));
            for (int edits = 1 + dice.nextInt(3); edits > 0 && !pieces.isEmpty(); edits--) {
                int at = dice.nextInt(pieces.size());
                switch (dice.nextInt(5)) {
                    case 0 -> pieces.remove(at);
                    case 1 -> pieces.add(at, any(any(sources)));
                    case 2 -> pieces.set(at, any(ARGUMENTS));
                    case 3 -> pieces.set(at, Character.toString(dice.nextInt(dice.nextBoolean() ? 128 : 0x20000)));
                    default -> pieces.subList(at, pieces.size()).clear();
                }
            }
            ran += runs(String.join("", pieces)) ? 1 : 0;
        }
        assertThat(ran).isBetween(ROUNDS / 20, ROUNDS - ROUNDS / 20);
    }

    @Test
    void everyBuiltinAndOperatorSurvivesOddArguments() {
        List<String> forms = new ArrayList<>(List.of("#[#]", "#[#:#:#]", "-#", "{#: #}"));
        for (String operator : "+,-,*,/,//,%,**,~,<,==,in".split(",", -1)) {
            forms.addAll(Collections.nCopies(3, "# " + operator + " #"));
        }
        for (Builtin.Kind kind : Builtin.Kind.values()) {
            for (String name : Builtins.names(kind)) {
                String arguments =
                        "(*" + String.join(" ", Builtins.find(kind, name).parameters()) + ")";
                forms.add(
                        switch (kind) {
                            case FILTER -> "# | " + name + arguments;
                            case FUNCTION -> name + arguments;
                            case TEST -> "# is " + name + arguments;
                            case TEXT_METHOD -> "(# | string)." + name + arguments;
                            case TIME_METHOD -> "(now() if # else #)." + name + arguments;
                            default -> "(#)." + name + arguments;
                        });
            }
        }
        int ran = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String form = PARAMETERS.matcher(any(forms)).replaceAll(names -> arguments(names.group(1)));
            String call = Pattern.compile("#").matcher(form).replaceAll(_ -> Matcher.quoteReplacement(any(ARGUMENTS)));
            ran += runs("{{ " + call + " }}") ? 1 : 0;
        }
        assertThat(ran).isGreaterThan(ROUNDS / 3);
    }

    /** Makes some positional arguments, and then some named ones. Each name is a parameter's, or one that built-ins look for. */
    private String arguments(String parameters) {
        StringBuilder arguments = new StringBuilder("(" + "#,".repeat(dice.nextInt(3)));
        for (String name : (parameters + " " + any(List.of("default", "attribute")))
                .strip()
                .split(" ", -1)) {
            arguments.append(dice.nextInt(5) == 0 ? name + "=#," : "");
        }
        return arguments + ")";
    }

    private boolean runs(String source) {
        try {
            Outcome outcome = cases.evaluate(source);
            assertThat(String.valueOf(Cases.error(outcome))).as(source).doesNotContain("please report");
            Data.toJson(outcome.value());
            return true;
        } catch (TemplateException refused) {
            assertThat(refused.line()).as(source).isBetween(1, (int)
                    source.lines().count());
            return false;
        } catch (RuntimeException | StackOverflowError crash) {
            throw new AssertionError(source, crash);
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(dice.nextInt(choices.size()));
    }
}
