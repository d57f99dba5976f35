package lcdagent.device.hd44780;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.BusException;
import lcdagent.device.hd44780.CorruptionHistory.Outcome;
import lcdagent.glass.Image;
import lcdagent.glass.Light;
import lcdagent.platform.Clock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a module showing the latest image, through noise and loss of power. One thread owns a panel. */
public final class Panel implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Panel.class);
    private static final long RETRY = TimeUnit.MILLISECONDS.toNanos(500);

    private final PanelSpec spec;
    private final String place;
    private final Supplier<Bus> opener;
    private final Clock clock;
    private final Counters counters = new Counters();
    private final CorruptionHistory history = new CorruptionHistory();
    private @Nullable OpenBus open;
    private Image image;
    private int rgb = Light.WHITE;
    private Health.@Nullable Fault fault;
    private boolean started;
    private boolean everRead;
    private long repairDue;

    /** An open bus and the controllers on it. */
    private record OpenBus(Bus bus, Sequences sequences, List<Controller> controllers) {
        long bytes() {
            return controllers.stream().mapToLong(Controller::bytes).sum();
        }
    }

    /** How much a repair restores. */
    private enum Depth {
        TEXT_AND_GLYPHS,
        EVERYTHING,
        /** Everything, once a power-on reset has had time to end. */
        AFTER_POWER_LOSS
    }

    /** The place is where the module is attached, for messages. The opener may throw {@link BusException}. */
    public Panel(PanelSpec spec, String place, Supplier<Bus> opener, Clock clock) {
        this.spec = spec;
        this.place = place;
        this.opener = opener;
        this.clock = clock;
        image = Image.blank(spec.geometry());
    }

    public Health health() {
        if (fault != null) {
            return fault;
        }
        if (started && spec.readBack() && !everRead) {
            return new Health.Blind();
        }
        return history.persists(clock.now()) ? new Health.Corrupting() : new Health.Good();
    }

    public Counters counters() {
        return counters;
    }

    /** The timing in use. */
    public Timing timing() {
        if (health() instanceof Health.Blind) {
            return Timing.FIXED;
        }
        return open == null || !everRead
                ? spec.timing()
                : open.controllers().getFirst().pace().timing();
    }

    /** When {@link #repairIfDue} should next be called. */
    public long repairDue() {
        return repairDue;
    }

    /** Claims the lines, or throws {@link BusException}. Drawing also claims them, but reports a failure as a fault. */
    public void claim() {
        open();
    }

    private OpenBus open() {
        if (open == null) {
            Bus bus = opener.get();
            open = new OpenBus(
                    bus,
                    new Sequences(spec, bus.width()),
                    IntStream.range(0, spec.geometry().controllers())
                            .mapToObj(index -> new Controller(bus, index, spec, clock, counters))
                            .toList());
        }
        return open;
    }

    public void show(Image next) {
        show(next, Light.WHITE);
    }

    /** Draws what differs from the last image. During a fault the image waits for the panel's return. */
    public void show(Image next, int color) {
        boolean sameColor = color == rgb;
        rgb = color;
        if (!started && fault == null) {
            image = new Image(image.codes(), Map.of(), Image.NO_CURSOR, false, next.on(), next.backlight());
            repair();
        }
        boolean same = sameColor && next.equals(image);
        image = next;
        if (same || fault != null) {
            return;
        }
        long start = clock.now();
        try {
            Outcome outcome = drawFrame(open());
            history.frame(outcome, start);
            if (outcome != Outcome.CLEAN) {
                counters.corruptions++;
                restore(open(), false, Depth.EVERYTHING);
            }
        } catch (BusException e) {
            fail(e);
        }
        counters.busyNanos += clock.now() - start;
    }

    private Outcome drawFrame(OpenBus open) {
        long before = open.bytes();
        int cells = 0;
        try {
            if (everRead && !open.controllers().stream().allMatch(Controller::stillInStep)) {
                return Outcome.DISTURBED;
            }
            open.bus().backlight(image.backlight(), rgb);
            boolean inStep = true;
            for (Controller controller : open.controllers()) {
                Planner.Plan plan = controller.plan(image);
                inStep &= controller.send(plan, everRead);
                cells += plan.cells();
            }
            counters.frames++;
            counters.cellsWritten += cells;
            counters.cellsSkipped += spec.geometry().cells() - cells;
            open.bus().flush();
            return inStep ? Outcome.CLEAN : Outcome.SPOILED;
        } catch (Controller.Timeout e) {
            return Outcome.SPOILED; // With a nibble lost, half of the address reads as the busy flag.
        } finally {
            counters.frameBytes += open.bytes() - before;
        }
    }

    private boolean inStep(OpenBus open) {
        try {
            return !everRead || open.controllers().stream().allMatch(Controller::inStep);
        } catch (Controller.Timeout e) {
            return false;
        }
    }

    /** Restores everything that the panel should hold. On a healthy panel nothing visible changes. */
    public void repair() {
        repair(Depth.EVERYTHING);
    }

    /** A repair for a module that is known to have just lost power. */
    public void restart() {
        repair(Depth.AFTER_POWER_LOSS);
    }

    /** The periodic repair, and the retry during a fault. */
    public void repairIfDue() {
        if (clock.now() >= repairDue) {
            boolean gentle = started && spec.model() instanceof Model.Ws0010 oled && !oled.resync();
            repair(gentle ? Depth.TEXT_AND_GLYPHS : Depth.EVERYTHING);
        }
    }

    private void repair(Depth depth) {
        long start = clock.now();
        try {
            // After a fault the module may have lost power, so its power-on reset is waited out.
            if (fault != null || depth == Depth.AFTER_POWER_LOSS) {
                restore(open(), false, Depth.AFTER_POWER_LOSS);
            } else if (inStep(open())) {
                restore(open(), everRead, depth);
            } else {
                counters.corruptions++;
                restore(open(), false, Depth.EVERYTHING);
            }
        } catch (BusException e) {
            fail(e);
        }
        counters.busyNanos += clock.now() - start;
    }

    private void restore(OpenBus open, boolean verifiable, Depth depth) {
        long start = clock.now();
        long before = open.bytes();
        try {
            boolean restored = attempt(open, verifiable, depth)
                    || (depth != Depth.AFTER_POWER_LOSS && attempt(open, false, Depth.AFTER_POWER_LOSS));
            open.bus().flush();
            if (!restored) {
                throw new BusException(
                        "The display on " + place + " stays busy or has stopped answering; check its power and cable.");
            }
        } finally {
            counters.repairBytes += open.bytes() - before;
        }
        counters.repairs += started ? 1 : 0;
        started = true;
        if (history.tooFast()) {
            slowDown(open.controllers());
        }
        fault = null;
        open.controllers().forEach(controller -> controller.paceForFrames(everRead));
        counters.oscillatorKhz = open.controllers().stream()
                .mapToDouble(controller -> controller.pace().measuredKhz())
                .min()
                .orElse(0);
        repairDue = spec.repairInterval().isZero()
                ? Long.MAX_VALUE
                : start + spec.repairInterval().toNanos();
    }

    private void slowDown(List<Controller> controllers) {
        boolean slowed = false;
        for (Controller controller : controllers) {
            slowed |= controller.pace().slowDown();
        }
        if (slowed) {
            history.clear();
            LOG.warn(
                    "The display on {} was corrupted repeatedly; slowing to fixed timing for a {} kHz controller.",
                    place,
                    Math.round(controllers.getFirst().pace().khz()));
        }
    }

    /** A verifiable panel is read and corrected; any other is written in full. */
    private boolean attempt(OpenBus open, boolean verifiable, Depth depth) {
        open.bus().backlight(image.backlight(), rgb);
        open.bus().reset();
        if (depth == Depth.AFTER_POWER_LOSS) {
            // A backpack answers as soon as it has power, but its controller is then still in reset.
            open.controllers().forEach(open.sequences()::awaitPower);
        }
        for (Controller controller : open.controllers()) {
            controller.paceCautiously();
            if (!verifiable) {
                controller.shadow().forgetMemory();
            }
            if (depth == Depth.TEXT_AND_GLYPHS) {
                controller.shadow().forgetAddress();
            } else if (started) {
                open.sequences().realign(controller);
            } else {
                open.sequences().initialise(controller);
            }
        }
        boolean reads = spec.readBack() && open.controllers().stream().allMatch(Controller::answers);
        if (everRead && !reads) {
            return false;
        }
        everRead = reads;
        int wrong = 0;
        try {
            for (Controller controller : open.controllers()) {
                if (reads && open.bus().pollable() && spec.model() instanceof Model.St7066u) {
                    controller.measure();
                }
                if (verifiable) {
                    wrong += controller.readBack();
                }
                controller.send(controller.plan(image), false);
                if (reads && started && image.cursor() == Image.NO_CURSOR) {
                    controller.park();
                }
            }
        } catch (Controller.Timeout e) {
            return false;
        }
        if (verifiable) {
            counters.corruptions += wrong;
            history.repair(wrong > 0);
        }
        return inStep(open);
    }

    private void fail(BusException cause) {
        counters.busErrors++;
        fault = new Health.Fault(String.valueOf(cause.getMessage()));
        repairDue = clock.now() + RETRY;
        if (cause instanceof BusException.Removed) {
            close();
        }
    }

    /** Gives the lines back. The glass keeps what it shows. */
    @Override
    public void close() {
        if (open != null) {
            open.bus().close();
            open = null;
        }
    }
}
