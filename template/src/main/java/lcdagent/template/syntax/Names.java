package lcdagent.template.syntax;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import lcdagent.template.builtins.Builtin;
import lcdagent.template.builtins.Builtins;
import lcdagent.template.data.Loop;
import org.jspecify.annotations.Nullable;

/** Tracks the names that a template may use at the parser's present place, and the names that it has used so far. */
final class Names {
    final Outline outline = new Outline();
    private final Vocabulary vocabulary;
    private final Set<String> values;
    private final Map<String, Set<String>> objects;

    /** Holds each use of {@code this.state} that is not yet known to be printed as it is. */
    private final IdentityHashMap<Expression, Token> unprinted = new IdentityHashMap<>();

    private Set<String> locals = Set.of();
    private boolean looksAhead;

    Names(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        values = vocabulary.values();
        objects = vocabulary.objects();
    }

    /** Checks a name and returns its expression. The attribute is the key that is written after the name, or null. */
    Expression variable(Token token, @Nullable String attribute) throws TemplateException {
        String name = token.text();
        boolean fromScope = values.contains(name) || objects.containsKey(name);
        if (!fromScope && !locals.contains(name)) {
            Double constant = Builtins.CONSTANTS.get(name);
            if (constant == null) {
                Set<String> known = new TreeSet<>(values);
                known.addAll(objects.keySet());
                known.addAll(locals);
                throw Advice.forName(token, name, known);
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
        if (fromScope) {
            outline.operands().add(name);
        }
        Expression variable = new Expression.Variable(name, fromScope);
        if (name.equals("this") && isObject(name)) {
            unprinted.put(variable, token);
        }
        return variable;
    }

    private boolean isObject(String name) {
        return objects.containsKey(name) && !values.contains(name) && !locals.contains(name);
    }

    /** Returns whether the name belongs to a value, or to a variable that the template has set. */
    boolean isVariable(String name) {
        return values.contains(name) || locals.contains(name);
    }

    /** Returns the caller's function of this name, or null if there is none. */
    @Nullable
    Builtin function(String name) {
        for (String signature : vocabulary.functions().keySet()) {
            if (signature.startsWith(name + "(")) {
                return Builtin.of(Builtin.Family.LOOKUP, signature);
            }
        }
        return null;
    }

    /** Returns all the attributes of the function's result, or an empty set if they are not known. */
    Set<String> attributes(Builtin function) {
        return vocabulary.functions().getOrDefault(function.signature(), Set.of());
    }

    void compared(Expression left, Expression right) {
        if (left instanceof Expression.Variable variable
                && values.contains(variable.name())
                && !locals.contains(variable.name())
                && right instanceof Expression.Literal(Object literal)) {
            outline.equalities().add(new Outline.Equality(variable.name(), literal));
        }
    }

    /** Notes that the expression's result is passed on as it is, by a print or as a default. */
    void passedOn(Expression result) {
        if (result instanceof Expression.Conditional choice) {
            passedOn(choice.then());
            passedOn(choice.otherwise());
        } else if (result instanceof Expression.Item item) {
            unprinted.remove(item.of());
        }
    }

    /** Notes that a tag prints this expression. A bare name, which has just been noted as an operand, is only printed. */
    void printed(Expression result) {
        passedOn(result);
        if (result instanceof Expression.Variable(String name, boolean fromScope) && fromScope) {
            outline.operands().removeLast();
            outline.printed().add(name);
        }
    }

    void checkLastReadings() throws TemplateException {
        if (!unprinted.isEmpty()) {
            throw Collections.min(unprinted.values(), Comparator.comparing(Token::line))
                    .error("this.state only keeps the last reading, as in {{ x if x > 0 else this.state }}; to"
                            + " compute with that reading, use previous('name') in a page");
        }
    }

    /** Checks the name that {@code age} or {@code previous} is asked about. */
    void reading(Token function, String name) throws TemplateException {
        if (!values.contains(name)) {
            throw Advice.forName(function, name, new TreeSet<>(values));
        }
        outline.operands().add(name);
    }

    void declare(List<String> names) {
        locals = new HashSet<>(locals);
        locals.addAll(names);
    }

    /** Returns the variables that are set now, for {@link #restore} to bring back at the end of a block. */
    Set<String> locals() {
        return locals;
    }

    void restore(Set<String> outside) {
        locals = outside;
    }

    /** Returns whether the template has asked {@code loop} about the items to come, and replaces that flag. */
    boolean swapLooksAhead(boolean next) {
        boolean was = looksAhead;
        looksAhead = next;
        return was;
    }
}
