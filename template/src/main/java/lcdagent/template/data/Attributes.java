package lcdagent.template.data;

/** A value whose attributes are read one by one, and only when a template asks, such as {@code system}. */
@FunctionalInterface
public interface Attributes {
    /** One of the types in {@link Data}, or {@link Data#MISSING}. */
    Object get(String attribute);
}
