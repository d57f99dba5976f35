package lcdagent.screen.controls;

import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Align;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Row;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Screenful;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Covers the display for two seconds with the reason why an action has failed. */
final class FailureNotice {
    private static final long SHOWN = TimeUnit.SECONDS.toNanos(2);

    private @Nullable ActionFailure failure;

    /**
     * When the failure notice ends. Its time counts from its first draw, so until then the field is {@link Now#NEVER}.
     */
    private long shownUntil;

    void show(ActionFailure next) {
        failure = next;
        shownUntil = Now.NEVER;
    }

    void dismiss() {
        failure = null;
    }

    Screenful over(Screenful shown, ContentSpec spec, SortedMap<String, Glyph> glyphs, Now now) {
        if (failure == null || now.nanos() >= shownUntil) {
            return shown;
        }
        shownUntil = Math.min(shownUntil, now.nanos() + SHOWN);
        Frame frame = Frame.rows(failure.heading(), failure.why()).withAlign(Align.CENTER);
        List<Row> rows = spec.sheet(frame, Edits.NONE, glyphs).screenful(0);
        return shown.covered(
                rows, rows.stream().flatMap(row -> row.cells(0).stream()).toList(), shownUntil);
    }
}
