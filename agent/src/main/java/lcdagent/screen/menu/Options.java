package lcdagent.screen.menu;

import java.util.List;
import java.util.Map;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.values.Phrase;
import lcdagent.screen.values.Resolver;
import lcdagent.template.data.Data;
import lcdagent.template.running.Outcome;

/** The values that a menu setting offers: a fixed {@link Range}, or a list that a template gives. */
public sealed interface Options permits Range, Options.Listed {
    Range range(Resolver resolver);

    /**
     * The options that a template gives: the items of a list, or the keys of a mapping with its values as labels. Any
     * other result of the template gives no options.
     */
    record Listed(Phrase phrase) implements Options {
        @Override
        public Range range(Resolver resolver) {
            Object result =
                    resolver.outcome(phrase) instanceof Outcome.Complete complete ? complete.value() : List.of();
            List<Range.Option> options = switch (result) {
                case List<?> list ->
                    list.stream()
                            .map(item -> new Range.Option(reading(item), null))
                            .toList();
                case Map<?, ?> map ->
                    map.entrySet().stream()
                            .map(entry -> new Range.Option(reading(entry.getKey()), Data.text(entry.getValue())))
                            .toList();
                default -> List.of();
            };
            return new Range.Choice(options.stream()
                    .filter(option -> !option.value().isMissing())
                    .toList());
        }

        private static Reading reading(Object item) {
            return new Reading(Data.text(item), item);
        }
    }
}
