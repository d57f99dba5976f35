package lcdagent.screen.controls;

import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Align;
import lcdagent.protocol.Frame;
import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Row;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Screenful;
import lcdagent.time.Now;

/** Covers the glass for a moment when an action has failed. */
final class FailureNotice {
    private static final long SHOWN = TimeUnit.SECONDS.toNanos(2);

    private final ContentSpec spec;
    private ActionFailure failure = ActionFailure.notSent("");
    private boolean due;
    private long shownUntil;

    FailureNotice(ContentSpec spec) {
        this.spec = spec;
    }

    void takeOver(FailureNotice old) {
        failure = old.failure;
        due = old.due;
        shownUntil = old.shownUntil;
    }

    /** Its time counts from the next draw. */
    void show(ActionFailure next) {
        failure = next;
        due = true;
    }

    void dismiss() {
        due = false;
        shownUntil = 0;
    }

    Screenful over(Screenful view, Now now) {
        if (due) {
            due = false;
            shownUntil = now.nanos() + SHOWN;
        }
        if (now.nanos() >= shownUntil) {
            return view;
        }
        Frame frame = Frame.rows(failure.heading(), failure.why()).withAlign(Align.CENTER);
        List<Row> rows =
                spec.sheet(frame, Edits.NONE, view.scene().content().glyphs()).screenful(0);
        return view.covered(
                rows, rows.stream().flatMap(row -> row.cells(0).stream()).toList(), shownUntil);
    }
}
