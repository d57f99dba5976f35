package lcdagent.template.data;

/**
 * Limits the time and memory of one run of a template, whatever the payload. Each cost is paid before the work is
 * done. A step is one operation, one item of a list, or 16 characters read or made.
 */
public final class Budget {
    static final int STEPS = 100_000;
    static final int MAX_TEXT = 131_072;
    static final int MAX_DEPTH = 32;
    private static final int CHARACTERS_PER_STEP = 16;

    private long left = (long) STEPS * CHARACTERS_PER_STEP;

    public void steps(long count) {
        characters(Math.min(count, STEPS + 1) * CHARACTERS_PER_STEP);
    }

    public void characters(long count) {
        left = Math.max(-1, left - Math.max(0, count));
        if (isSpent()) {
            throw new Failure("the template took more than " + STEPS + " steps");
        }
    }

    /** Pays for making a text of this length. */
    public void text(long length) {
        requireFit(length);
        characters(length);
    }

    /** Pays for looking for one text in another, which at worst compares them at every place. */
    public void search(String within, String sought) {
        characters(within.length() * (1L + sought.length() / CHARACTERS_PER_STEP));
    }

    public void append(StringBuilder text, String more) {
        characters(more.length());
        requireFit((long) text.length() + more.length());
        text.append(more);
    }

    /** Pays for working with a number's exact decimal digits, of which 1e-300 has a thousand. */
    public void digits(double number, int places) {
        characters((number == 0 ? 0 : Math.abs(Math.getExponent(number))) + Math.abs((long) places));
    }

    /** Pays for a step into a list or an object. */
    public void descend(int depth) {
        if (depth > MAX_DEPTH) {
            throw new Failure("lists and objects are nested more than " + MAX_DEPTH + " deep");
        }
        steps(1);
    }

    public boolean isSpent() {
        return left < 0;
    }

    private static void requireFit(long length) {
        if (length > MAX_TEXT) {
            throw new Failure("a text would be longer than " + MAX_TEXT + " characters");
        }
    }
}
