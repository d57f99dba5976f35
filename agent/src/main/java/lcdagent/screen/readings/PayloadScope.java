package lcdagent.screen.readings;

import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import lcdagent.template.Template;
import lcdagent.template.data.Data;
import lcdagent.template.data.Scope;
import lcdagent.template.syntax.TemplateException;
import lcdagent.template.syntax.Vocabulary;

/** The variables that a {@code value_template} can use, such as {@code value} and {@code value_json}. */
public record PayloadScope(Payload payload, Instant arrival, ZoneId zone, Locale locale) implements Scope {
    /**
     * Home Assistant's name for a sensor's last reading. The name is undefined here, so a template that prints it
     * leaves the reading unchanged.
     */
    static final String LAST_READING = "this.state";

    /** Parses a {@code value_template}. */
    public static Template template(String source) throws TemplateException {
        return Template.parse(
                source,
                new Vocabulary(Set.of("value", Payload.JSON), Map.of("this", Set.of("state")), Map.of(), false));
    }

    @Override
    public Object value(String name) {
        return switch (name) {
            case "value" -> payload.text();
            case "this" -> Map.of("state", Data.undefined(LAST_READING));
            default -> payload.jsonValue();
        };
    }

    @Override
    public boolean stopsAtAbsentKey() {
        return true;
    }

    @Override
    public Instant now(ChronoUnit step) {
        return arrival;
    }
}
