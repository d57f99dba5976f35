package lcdagent.template.data;

import java.util.Map;

/** Holds what {@code namespace()} makes. A namespace is the only value that a template can change. */
public final class Namespace implements Attributes {
    private final Map<Object, Object> attributes;

    public Namespace(Map<Object, Object> attributes) {
        this.attributes = attributes;
    }

    public void set(String attribute, Object value) {
        attributes.put(attribute, value);
    }

    @Override
    public Object get(String attribute) {
        return attributes.getOrDefault(attribute, Data.MISSING);
    }
}
