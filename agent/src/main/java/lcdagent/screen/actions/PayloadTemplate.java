package lcdagent.screen.actions;

import lcdagent.screen.values.Phrase;
import lcdagent.screen.values.Resolver;

/** The payload of a publish, as the configuration gives it. */
public sealed interface PayloadTemplate {
    String text(Resolver resolver) throws NotSent;

    record Text(Phrase phrase) implements PayloadTemplate {
        @Override
        public String text(Resolver resolver) throws NotSent {
            String text = resolver.payload(phrase);
            if (text == null) {
                throw NotSent.after(resolver.outcome(phrase));
            }
            return text;
        }
    }

    record Json(JsonTemplate template) implements PayloadTemplate {
        @Override
        public String text(Resolver resolver) throws NotSent {
            return template.fill(resolver).toString();
        }
    }

    /** What was chosen in a setting, exactly as it is written. */
    record Chosen() implements PayloadTemplate {
        @Override
        public String text(Resolver resolver) {
            return resolver.reading(Action.CHOSEN).text();
        }
    }
}
