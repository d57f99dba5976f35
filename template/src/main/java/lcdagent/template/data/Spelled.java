package lcdagent.template.data;

/**
 * Holds a number or a boolean from a {@link Scope}, with the text that it came as, such as 007 or 3.10. Whatever works
 * on text gets the text, and everything else gets the value.
 */
public record Spelled(Object value, String text) {
    /** Returns the value without its spelling. Any other object is returned unchanged. */
    public static Object valueOf(Object any) {
        return any instanceof Spelled spelled ? spelled.value : any;
    }

    /** Returns the spelling in place of the value. Any other object is returned unchanged. */
    public static Object textOf(Object any) {
        return any instanceof Spelled spelled ? spelled.text : any;
    }
}
