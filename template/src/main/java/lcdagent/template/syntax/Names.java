package lcdagent.template.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import lcdagent.template.builtins.Builtins;
import lcdagent.template.data.Loop;
import org.jspecify.annotations.Nullable;

/** The names that a template may use at the parser's present place. */
public final class Names {
    private final Set<String> values;
    private final Map<String, Set<String>> objects;
    private Set<String> locals = Set.of();
    private boolean looksAhead;

    public Names(Set<String> values, Map<String, Set<String>> objects) {
        this.values = values;
        this.objects = objects;
    }

    /** @param attribute the key that follows the name, if one is written there */
    Expression variable(Token token, @Nullable String attribute) throws TemplateException {
        String name = token.text();
        boolean fromScope = values.contains(name) || objects.containsKey(name);
        if (!fromScope && !locals.contains(name)) {
            Double constant = Builtins.CONSTANTS.get(name);
            if (constant == null) {
                Set<String> known = new TreeSet<>(values);
                known.addAll(objects.keySet());
                known.addAll(locals);
                throw token.error(Advice.forName(name, known));
            }
            return new Expression.Literal(constant);
        }
        if (name.equals("loop") && locals.contains(name) && !fromScope) {
            if (attribute != null && !Loop.ATTRIBUTES.contains(attribute)) {
                throw token.error(Advice.forAttribute(name, attribute, Loop.ATTRIBUTES));
            }
        } else if (isObject(name)) {
            Set<String> attributes = objects.getOrDefault(name, Set.of());
            if (attribute == null || !attributes.contains(attribute)) {
                throw token.error(Advice.forAttribute(name, attribute, attributes));
            }
        }
        looksAhead |= name.equals("loop") && (attribute == null || Loop.AHEAD.contains(attribute));
        return new Expression.Variable(name, fromScope);
    }

    /** Whether the name stands for one of the caller's objects here. */
    boolean isObject(String name) {
        return objects.containsKey(name) && !values.contains(name) && !locals.contains(name);
    }

    /** Checks the name that {@code age} or {@code previous} is asked about. */
    void reading(Token function, String name) throws TemplateException {
        if (!values.contains(name)) {
            throw function.error(Advice.forName(name, new TreeSet<>(values)));
        }
    }

    void declare(List<String> names) {
        locals = new HashSet<>(locals);
        locals.addAll(names);
    }

    /** For {@link #restore}, at the end of a block. */
    Set<String> locals() {
        return locals;
    }

    void restore(Set<String> outside) {
        locals = outside;
    }

    /** Whether {@code loop} was asked about the items to come since the last call. */
    boolean swapLooksAhead(boolean next) {
        boolean was = looksAhead;
        looksAhead = next;
        return was;
    }
}
