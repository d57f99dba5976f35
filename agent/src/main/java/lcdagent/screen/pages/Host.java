package lcdagent.screen.pages;

/** The machine that the agent runs on. */
public interface Host {
    String name();

    /** Its address on the network, or {@link lcdagent.protocol.Readings#MISSING}. */
    String address();
}
