package lcdagent.config;

/** A configuration that cannot be used. The message has the file, the line, the key and the fix. */
public final class ConfigException extends RuntimeException {
    ConfigException(String message) {
        super(message);
    }
}
