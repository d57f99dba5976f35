package lcdagent.template.data;

/** Supplies the attributes of a value such as {@code system} one by one, and only when a template asks for them. */
@FunctionalInterface
public interface Attributes {
    /** Returns one of the types in {@link Data}, or {@link Data#MISSING}. */
    Object get(String attribute);
}
