package lcdagent.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.actions.NavigationKey;

/**
 * Shows lines that keep changing. In a terminal they are drawn in place on its alternate screen, with the end of the
 * log below them, and the arrow keys scroll. When piped, each version is printed. The lines must already be escaped.
 */
public final class Pager implements AutoCloseable {
    /** The alternate screen, with wrapping off so that a character of unexpected width cannot move the other rows. */
    private static final String ENTER = "\033[?1049h\033[?7l";

    private static final String LEAVE = "\033[?7h\033[?1049l";
    private static final long MEASURE_EVERY = TimeUnit.SECONDS.toNanos(1);
    private static final int LOG_LINES = 20;

    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    private final boolean inPlace = TerminalView.drawsInPlace();
    private final TerminalKeys keys = new TerminalKeys();
    private final ByteArrayOutputStream logged = new ByteArrayOutputStream();
    private final List<String> log = new ArrayList<>();
    private String heading = "";
    private List<String> lines = List.of();
    private List<String> drawn = List.of();
    private TerminalSize size = TerminalSize.UNKNOWN;
    private long measureAt = System.nanoTime();
    private int top;
    private boolean isOpen;

    /** The heading stays above the lines. */
    public synchronized void open(String text) {
        heading = text;
        isOpen = true;
        if (!inPlace) {
            out.println(heading);
            return;
        }
        keys.start(this::scroll);
        System.setErr(new PrintStream(logged, true, UTF_8));
        // The usual handler logs the error and halts, with no shutdown hook.
        Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            close();
            usual.uncaughtException(thread, e);
        });
        out.print(ENTER);
    }

    /** Call this several times a second, so that a new size and the log are noticed. */
    public void show(List<String> next) {
        if (inPlace) {
            showInPlace(next);
        } else if (!next.equals(lines)) {
            // Printing takes no lock, so that a full pipe cannot hold up close().
            lines = next;
            out.println("\n" + String.join("\n", next));
        }
    }

    private synchronized void showInPlace(List<String> next) {
        lines = next;
        if (System.nanoTime() - measureAt >= 0) {
            measureAt = System.nanoTime() + MEASURE_EVERY;
            TerminalSize measured = TerminalSize.measure();
            drawn = measured.equals(size) ? drawn : List.of();
            size = measured;
        }
        synchronized (logged) {
            logged.toString(UTF_8).lines().forEach(log::add);
            logged.reset();
        }
        log.subList(0, Math.max(0, log.size() - LOG_LINES)).clear();
        draw();
    }

    private synchronized void scroll(NavigationKey key) {
        top += key == NavigationKey.NEXT ? 1 : key == NavigationKey.PREVIOUS ? -1 : 0;
        draw();
    }

    private void draw() {
        List<String> body = new ArrayList<>(size.wrap(lines));
        if (!log.isEmpty()) {
            body.addAll(List.of("", "The end of the log:"));
            body.addAll(size.wrap(log));
        }
        // One row is for the heading, and one for the footer.
        int room = Math.max(1, size.rows() - 2);
        top = Math.clamp(top, 0, Math.max(0, body.size() - room));
        int end = Math.min(body.size(), top + room);
        List<String> rows = new ArrayList<>(List.of(size.clip(heading)));
        rows.addAll(body.subList(top, end));
        rows.add(
                body.size() > room
                        ? size.clip("↑ ↓ scroll: lines " + (top + 1) + " to " + end + " of " + body.size())
                        : "");
        if (isOpen && !rows.equals(drawn)) {
            drawn = rows;
            out.print("\033[H\033[K" + String.join("\n\033[K", rows) + "\033[J");
            out.flush();
        }
    }

    /** Gives the terminal back as it was. */
    @Override
    public synchronized void close() {
        if (isOpen && inPlace) {
            out.print(LEAVE);
            out.flush();
            System.setErr(err);
        }
        keys.close();
        isOpen = false;
    }
}
