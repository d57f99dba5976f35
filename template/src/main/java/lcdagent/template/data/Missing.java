package lcdagent.template.data;

import org.jspecify.annotations.Nullable;

/** A reading that is not there, or with a key, Jinja's Undefined: what an object gives for a key that it lacks. */
public record Missing(@Nullable String key) {}
