package lcdagent.cli.common;

import lcdagent.protocol.Refusal;
import lcdagent.protocol.Topics;

/** Arguments that parse but cannot be used. */
public final class UsageException extends RuntimeException {
    public UsageException(String message) {
        super(message);
    }

    /** Returns the id if a display can have it. */
    public static String checkId(String id) {
        try {
            return Topics.of(id).id();
        } catch (Refusal refusal) {
            throw new UsageException(refusal.reason());
        }
    }
}
