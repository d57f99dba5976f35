package lcdagent.cli.setup;

import lcdagent.glass.Geometry;

/**
 * What the questions have told about the display.
 *
 * @param wiring the line of YAML that says how it is attached
 */
record FoundDisplay(String wiring, Geometry size, String rom) {
    static final String SIMULATED = "simulated: true";

    boolean simulated() {
        return wiring.equals(SIMULATED);
    }
}
