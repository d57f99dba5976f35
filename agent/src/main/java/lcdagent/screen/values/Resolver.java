package lcdagent.screen.values;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.EntityFunctions;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.TemplateInputs.Kind;
import lcdagent.template.Template;
import lcdagent.template.data.Attributes;
import lcdagent.template.data.Data;
import lcdagent.template.data.Scope;
import lcdagent.template.running.Outcome;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Fills in texts and runs templates with a display's readings at one time, and tells when the results may next change.
 */
public final class Resolver {
    /**
     * The most characters that placeholders may add to one text. All the texts of a page may add four times as many.
     */
    private static final int MOST_GROWTH = 8192;

    private static final int MOST_GROWTH_IN_ALL = 4 * MOST_GROWTH;
    private static final int LONGEST_OUTPUT = 4096;
    private static final Pattern OUTER_BLANK_LINES = Pattern.compile("\\A\\s*\\n|\\n\\s*+\\z");

    /**
     * The cache that resolvers share: each template's last outcome, and the first failure at each place in the file.
     */
    record Results(
            Map<Phrase, TemplateInputs.Memo<Outcome>> rendered,
            Map<Phrase, TemplateInputs.Memo<Outcome>> evaluated,
            Map<String, String> failures) {
        Results(Map<String, String> failures) {
            this(new HashMap<>(), new HashMap<>(), failures);
        }
    }

    private final ValuesSpec spec;

    private final TemplateInputs inputs;
    private final Results results;
    private final Map<String, Reading> given;
    private int growth;

    Resolver(TemplateInputs inputs, Results results, Map<String, Reading> given) {
        spec = inputs.spec;
        this.inputs = inputs;
        this.results = results;
        this.given = given;
    }

    /** Returns a resolver in which this name stands for the given reading, and all other names are unchanged. */
    public Resolver with(String name, Reading reading) {
        return new Resolver(inputs, new Results(results.failures), Map.of(name, reading));
    }

    /** Returns when the passing of time may next change a result that this resolver gave, or else {@link Now#NEVER}. */
    public long nextChange() {
        return inputs.nextChange();
    }

    /**
     * Fills in a phrase as text for the display. Spaces are kept, so that columns stay aligned. Blank lines at either
     * end of a template's output are dropped.
     */
    public String text(Phrase phrase) {
        if (!phrase.isTemplate()) {
            return fill(phrase.source());
        }
        String text = Text.shorten(
                run(phrase, results.rendered, phrase.template()::render, this::shown)
                        .text(),
                LONGEST_OUTPUT);
        return text.indexOf('\n') < 0 ? text : OUTER_BLANK_LINES.matcher(text).replaceAll("");
    }

    /**
     * Returns a phrase's result as one of the types in {@link Data}. A phrase that prints only a list or a number gives
     * that list or number, and not its text.
     */
    public Object value(Phrase phrase) {
        return outcome(phrase).value();
    }

    /**
     * Fills in a phrase as a payload to publish. Returns null if the template fails or lacks a reading, since a device
     * must not be sent dashes or a guess.
     */
    public @Nullable String payload(Phrase phrase) {
        Outcome outcome = recordFailure(phrase, new PhraseScope(this::unformatted).run(phrase.template()::payload));
        return outcome instanceof Outcome.Complete ? outcome.text() : null;
    }

    /** Evaluates a phrase for use by a program and not for display, so numbers keep a decimal point in any locale. */
    public Outcome outcome(Phrase phrase) {
        Template template = phrase.template();
        return run(
                phrase,
                results.evaluated,
                phrase.isTemplate() ? template::evaluate : template::render,
                this::unformatted);
    }

    /**
     * Returns what <code>{name}</code> stands for in a payload or a condition, where a reading is not cut or localised.
     */
    private String unformatted(String name) {
        if (ValuesSpec.BUILT_IN.contains(name)) {
            return shown(name);
        }
        Reading reading = reading(name);
        if (reading.value() instanceof String whole) {
            return whole;
        }
        return reading.mayBeCut() ? Data.toJson(reading.value()).toString() : reading.text();
    }

    public boolean holds(Phrase phrase) {
        return Data.holds(value(phrase));
    }

    /**
     * Fills in a phrase and parses the text. Returns null if the text is missing or the parser refuses it. A refusal is
     * recorded as the template's failure, unless the template lacked a reading.
     */
    public <T> @Nullable T parsed(Phrase phrase, Function<String, T> parser) {
        Outcome outcome = outcome(phrase);
        try {
            return Readings.isMissing(outcome.text()) ? null : parser.apply(outcome.text());
        } catch (Refusal refusal) {
            if (outcome instanceof Outcome.Complete) {
                results.failures.putIfAbsent(phrase.place(), refusal.reason());
            }
            return null;
        }
    }

    public OptionalDouble number(Phrase phrase) {
        return number(value(phrase));
    }

    public static OptionalDouble number(Object value) {
        return value instanceof String text ? Reading.of(text).number() : Data.number(value);
    }

    /**
     * Returns a value's present reading, or else its default. The result is missing if there is neither, or no such
     * value.
     */
    public Reading reading(String name) {
        if (given.containsKey(name) || spec.value(name) == null) {
            return given.getOrDefault(name, Reading.MISSING);
        }
        return (Reading) inputs.ask(Kind.READING, name);
    }

    /** Returns a value's reading as the device sent it, before the value's {@code map} replaced the word. */
    public Reading unmapped(String name) {
        Value value = spec.value(name);
        return value == null ? Reading.MISSING : value.unmapped(reading(name));
    }

    /** Returns the text that the placeholder <code>{name}</code> shows on the display. */
    public String shown(String name) {
        return switch (name) {
            case "time" -> clock(spec.formats().time());
            case "date" -> clock(spec.formats().date());
            case "host" -> inputs.host.name();
            case "ip" -> (String) inputs.ask(Kind.ADDRESS, "");
            default -> {
                Reading reading = reading(name);

                if (reading.value() instanceof String whole && reading.mayBeCut()) {
                    yield Text.shorten(whole, LONGEST_OUTPUT).replace('\n', ' ');
                }
                yield reading.value() instanceof Number
                        ? reading.text().replace('.', spec.formats().decimalMark())
                        : reading.text();
            }
        };
    }

    private String clock(DateTimeFormatter format) {
        boolean showsSeconds = !format.format(Instant.EPOCH).equals(format.format(Instant.EPOCH.plusSeconds(1)));
        return format.format((Instant) inputs.ask(showsSeconds ? Kind.SECOND : Kind.MINUTE, ""));
    }

    /** Returns the series for a value's sparkline: the reading if it is a list, or else the value's recent numbers. */
    public List<?> series(String name) {
        if (reading(name).value() instanceof List<?> list) {
            return list;
        }
        return spec.value(name) == null ? List.of() : (List<?>) inputs.ask(Kind.HISTORY, name);
    }

    /** Replaces each <code>{name}</code> placeholder in a text. Template tags are left as they are. */
    String fill(String text) {
        if (text.indexOf('{') < 0) {
            return text;
        }
        int longest = text.length() + Math.min(MOST_GROWTH, MOST_GROWTH_IN_ALL - growth);
        StringBuilder out = new StringBuilder();
        Matcher matcher = Readings.PLACEHOLDER.matcher(text);
        while (matcher.find() && out.length() < longest) {
            matcher.appendReplacement(out, Matcher.quoteReplacement(shown(matcher.group(1))));
        }
        growth += matcher.appendTail(out).length() - text.length();
        return out.toString();
    }

    /** Fills in a whole page. The last result is reused if none of the inputs that it read has changed. */
    public <T> TemplateInputs.Memo<T> fillPage(Function<Resolver, T> page, TemplateInputs.@Nullable Memo<T> last) {
        growth = 0;
        return inputs.refresh(last, () -> page.apply(this));
    }

    private Outcome run(
            Phrase phrase,
            Map<Phrase, TemplateInputs.Memo<Outcome>> memos,
            Function<Scope, Outcome> how,
            UnaryOperator<String> placeholders) {
        TemplateInputs.Memo<Outcome> memo =
                inputs.refresh(memos.get(phrase), () -> new PhraseScope(placeholders).run(how));
        memos.put(phrase, memo);
        return recordFailure(phrase, memo.result());
    }

    private Outcome recordFailure(Phrase phrase, Outcome outcome) {
        switch (outcome) {
            case Outcome.Failed failed -> results.failures.putIfAbsent(phrase.place(), failed.reason());
            case Outcome.Lacking lacking
            when lacking.key() != null ->
                results.failures.putIfAbsent(phrase.place(), "it finds no " + Text.quote(lacking.key()));
            case Outcome.Lacking _, Outcome.Complete _ -> {}
        }
        return outcome;
    }

    private final class PhraseScope implements Scope {
        private final UnaryOperator<String> texts;
        private boolean lacksEntity;

        PhraseScope(UnaryOperator<String> texts) {
            this.texts = texts;
        }

        /**
         * Runs a template. The outcome counts as incomplete if the template used an entity that Home Assistant has not
         * reported, even if a default such as float(0) filled the gap.
         */
        Outcome run(Function<Scope, Outcome> template) {
            Outcome outcome = template.apply(this);
            return lacksEntity ? new Outcome.Lacking(outcome.value(), null) : outcome;
        }

        @Override
        public Object placeholder(String name) {
            String text = texts.apply(name);
            boolean missing = ValuesSpec.BUILT_IN.contains(name)
                    ? text.equals(Readings.MISSING)
                    : reading(name).isMissing();
            return missing ? Data.MISSING : text;
        }

        @Override
        public Object value(String name) {
            if (ValuesSpec.BUILT_IN.contains(name)) {
                return placeholder(name);
            }
            if (name.equals(Phrase.SYSTEM) && spec.value(name) == null) {
                return (Attributes) figure -> inputs.ask(Kind.FIGURE, figure);
            }
            return reading(name).forTemplate();
        }

        @Override
        public Instant now(ChronoUnit step) {
            return (Instant) inputs.ask(step == ChronoUnit.MINUTES ? Kind.MINUTE : Kind.SECOND, "");
        }

        @Override
        public ZoneId zone() {
            return spec.formats().zone();
        }

        @Override
        public Locale locale() {
            return spec.formats().locale();
        }

        @Override
        public Object lookUp(String function, String subject, List<Object> others) {
            return switch (function) {
                case "age" -> inputs.ask(Kind.AGE, subject);
                case "previous" -> inputs.ask(Kind.PREVIOUS, subject);
                case "disk" -> (Attributes) figure -> inputs.ask(Kind.FIGURE, "disk_" + figure + " " + subject);
                case "interface" -> (Attributes) figure -> inputs.ask(Kind.FIGURE, figure + " " + subject);
                default -> {
                    EntityFunctions entity = new EntityFunctions(subject, reading(subject));
                    lacksEntity |= !entity.isReported();
                    yield entity.answer(function, others);
                }
            };
        }
    }
}
