package lcdagent.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import lcdagent.screen.actions.NavigationKey;
import org.jspecify.annotations.Nullable;

/** The terminal's arrow keys and Enter, laid out as on the keypad plate. */
public final class TerminalKeys implements AutoCloseable {
    private static final int ESCAPE = 0x1B;

    /** The terminal's settings, as stty prints them. */
    private @Nullable String saved;

    private boolean closed;

    /** Returns whether there are keys to read. The listener is called on a thread of their own. */
    public synchronized boolean start(Consumer<NavigationKey> listener) {
        String pid = Long.toString(ProcessHandle.current().pid());
        // A job in the background, which lacks the +, would be stopped for touching the terminal.
        if (closed
                || !Programs.output("ps", "-o", "stat=", "-p", pid).orElse("").contains("+")) {
            return false;
        }
        saved = Programs.output("stty", "-g").orElse(null);
        // Ctrl-Z is off, since it would hand the shell a terminal that does not echo.
        if (saved == null || !Programs.succeeds("stty", "-icanon", "-echo", "min", "1", "time", "0", "susp", "undef")) {
            return false;
        }
        Thread.ofPlatform().daemon().name("terminal").start(() -> {
            try {
                read(System.in, listener);
            } catch (IOException hungUp) {
                // There will be no more keys.
            }
        });
        return true;
    }

    /** An arrow is Escape, then [ or O, any numbers for Shift and its kin, and a letter. */
    public static void read(InputStream in, Consumer<NavigationKey> listener) throws IOException {
        boolean inSequence = false;
        for (int before = 0, c; (c = in.read()) >= 0; before = c) {
            if (c == '\n' || c == '\r') {
                listener.accept(NavigationKey.SELECT);
            } else if (inSequence) {
                switch (c) {
                    case 'A' -> listener.accept(NavigationKey.PREVIOUS);
                    case 'B' -> listener.accept(NavigationKey.NEXT);
                    case 'C' -> listener.accept(NavigationKey.SELECT);
                    case 'D' -> listener.accept(NavigationKey.BACK);
                    default -> {}
                }
            }
            inSequence = before == ESCAPE ? c == '[' || c == 'O' : inSequence && (Character.isDigit(c) || c == ';');
        }
    }

    /** Gives the terminal its settings back. */
    @Override
    public synchronized void close() {
        closed = true;
        if (saved != null) {
            Programs.succeeds("stty", saved);
        }
    }
}
