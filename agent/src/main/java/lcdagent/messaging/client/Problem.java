package lcdagent.messaging.client;

/** The kinds of trouble that make a display's status degraded, in the order in which it lists them. */
public enum Problem {
    CONFIGURATION,
    SUBSCRIPTION,
    DUPLICATE_ID,
    STATE_FILE,
    HOME_ASSISTANT
}
