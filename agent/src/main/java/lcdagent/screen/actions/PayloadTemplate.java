package lcdagent.screen.actions;

import lcdagent.screen.values.Phrase;
import lcdagent.screen.values.Resolver;

/** The payload of a {@code publish} action, before its templates are filled in. */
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

    /** The payload that is just the value chosen in a menu setting, exactly as that value is written. */
    record Chosen() implements PayloadTemplate {
        @Override
        public String text(Resolver resolver) {
            return resolver.reading(Action.CHOSEN).text();
        }
    }
}
