package lcdagent.daemon;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Pi has no clock battery, so it starts on a wrong time and the clock is set later. */
class ClockStepTest {
    private static final int HOURS_8 = 28_800;

    @TempDir
    Path folder;

    /** Stopped 30 s after a reading and a page that both last an hour. */
    private SimulatedDisplay stopped() {
        return new SimulatedDisplay(
                        folder, "values: {v: {topic: t, stale_after: 3600}}\npages: {p: \"{v} {{ age('v') }}\"}")
                .publish("t", "21")
                .publish("set/page/note", "{'text': 'Note', 'priority': 1, 'lifetime': 3600}")
                .pass(30)
                .stop();
    }

    @Test
    void aStepForwardAgesWhatWasRestored() {
        try (SimulatedDisplay display = stopped().pass(HOURS_8).clockError(-HOURS_8)) {
            display.boot().connect().pass(4).shows("Note");
            display.clockError(0).shows("-- 28834");
        }
    }

    @Test
    void aStepBackRevivesWhatSeemedToBeOver() {
        try (SimulatedDisplay display = stopped().clockError(HOURS_8)) {
            display.boot().connect().pass(4).shows("-- 28834");
            display.clockError(0).shows("Note");
            display.publish("set/page/note", "").shows("21 34");
        }
    }

    @Test
    void whatCameSinceTheStartIsLeftAlone() {
        try (SimulatedDisplay display = stopped().clockError(HOURS_8)) {
            display.boot()
                    .connect()
                    .publish("set/page/note", "")
                    .publish("t", "22")
                    .pass(4);
            display.clockError(0).shows("22 4").clockError(HOURS_8).shows("22 4");
        }
    }

    @Test
    void whatWasSavedByTheWrongClockIsSavedAgain() {
        try (SimulatedDisplay display =
                new SimulatedDisplay(folder, "values: {v: t}\npages: {p: \"{{ age('v') }}\"}")) {
            display.clockError(-HOURS_8).publish("t", "1").pass(5).clockError(0).pass(2);
            display.cutPower().boot().connect().shows("7");
        }
    }
}
