package lcdagent.screen.actions;

import lcdagent.screen.pages.Phrase;
import lcdagent.screen.pages.Resolver;

/** The payload of a publish, as the configuration gives it. */
public sealed interface Body {
    String text(Resolver resolver) throws NotSent;

    record Text(Phrase phrase) implements Body {
        @Override
        public String text(Resolver resolver) throws NotSent {
            String text = resolver.payload(phrase);
            if (text == null) {
                throw NotSent.after(resolver.outcome(phrase));
            }
            return text;
        }
    }

    record Json(JsonTemplate template) implements Body {
        @Override
        public String text(Resolver resolver) throws NotSent {
            return template.fill(resolver).toString();
        }
    }

    /** What was chosen in a setting, exactly as it is written. */
    record Chosen() implements Body {
        @Override
        public String text(Resolver resolver) {
            return resolver.reading(Action.CHOSEN).text();
        }
    }
}
