package lcdagent.device.hd44780;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Clock;
import org.jspecify.annotations.Nullable;

/** Keeps a module showing the latest image, whatever happens to it. One thread owns a panel. */
public final class Panel implements AutoCloseable {
    private static final long RETRY = TimeUnit.MILLISECONDS.toNanos(500);

    private final PanelSpec spec;
    private final String place;
    private final Supplier<Bus> opener;
    private final Clock clock;
    private final Counters counters = new Counters();
    private @Nullable Link link;
    private Image image;
    private Health health = new Health.Good();
    private boolean started;
    private boolean everRead;
    private long repairDue;

    /** An open bus and the controllers on it. */
    private record Link(Bus bus, Sequences sequences, List<Controller> controllers) {
        long bytes() {
            long bytes = 0;
            for (Controller controller : controllers) {
                bytes += controller.bytes();
            }
            return bytes;
        }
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
        return health;
    }

    public Counters counters() {
        return counters;
    }

    /** The timing in use. */
    public Timing timing() {
        return health instanceof Health.Blind ? Timing.FIXED : spec.timing();
    }

    /** When {@link #repair} should next be called. */
    public long repairDue() {
        return repairDue;
    }

    /** Claims the lines, or throws {@link BusException}. Drawing does this too, but reports a failure as a fault. */
    public void claim() {
        link();
    }

    private Link link() {
        if (link == null) {
            Bus bus = opener.get();
            link = new Link(
                    bus,
                    new Sequences(spec, bus.width()),
                    IntStream.range(0, spec.geometry().controllers())
                            .mapToObj(index -> new Controller(bus, index, spec, clock, counters))
                            .toList());
        }
        return link;
    }

    /** Draws what differs from the last image. During a fault the image waits for the panel's return. */
    public void show(Image next) {
        if (!started && !(health instanceof Health.Fault)) {
            image = new Image(image.codes(), Map.of(), Image.NO_CURSOR, false, next.on(), next.backlight());
            repair();
        }
        boolean same = next.equals(image);
        image = next;
        if (same || health instanceof Health.Fault) {
            return;
        }
        long start = clock.now();
        try {
            if (!drawFrame(link())) {
                counters.corruptions++;
                restore(link(), false);
            }
        } catch (BusException e) {
            fail(e);
        }
        counters.busyNanos += clock.now() - start;
    }

    /** Returns false if a controller is found out of step. */
    private boolean drawFrame(Link link) {
        long before = link.bytes();
        int cells = 0;
        try {
            if (everRead && !link.controllers().stream().allMatch(Controller::stillInStep)) {
                return false;
            }
            link.bus().backlight(image.backlight());
            boolean inStep = true;
            for (Controller controller : link.controllers()) {
                Planner.Plan plan = controller.plan(image);
                inStep &= controller.send(plan, everRead);
                cells += plan.cells();
            }
            counters.frames++;
            counters.cellsWritten += cells;
            counters.cellsSkipped += spec.geometry().cells() - cells;
            link.bus().flush();
            return inStep;
        } catch (Controller.Timeout e) {
            return false;
        } finally {
            counters.frameBytes += link.bytes() - before;
        }
    }

    private boolean inStep(Link link) {
        try {
            return !everRead || link.controllers().stream().allMatch(Controller::inStep);
        } catch (Controller.Timeout e) {
            return false;
        }
    }

    /** Restores everything that the panel should hold. A healthy one shows nothing of it. */
    public void repair() {
        long start = clock.now();
        try {
            boolean verifiable = everRead && health instanceof Health.Good;
            if (verifiable && !inStep(link())) {
                counters.corruptions++;
                verifiable = false;
            }
            restore(link(), verifiable);
        } catch (BusException e) {
            fail(e);
        }
        counters.busyNanos += clock.now() - start;
    }

    private void restore(Link link, boolean verifiable) {
        long start = clock.now();
        long before = link.bytes();
        try {
            // After a fault, or a first attempt that fails, it may just be coming back from a loss of power.
            boolean restored = (!(health instanceof Health.Fault) && attempt(link, verifiable, false))
                    || attempt(link, false, true);
            link.bus().flush();
            if (!restored) {
                throw new BusException(
                        "The display on " + place + " stays busy or has stopped answering; check its power and cable.");
            }
        } finally {
            counters.repairBytes += link.bytes() - before;
        }
        counters.repairs += started ? 1 : 0;
        started = true;
        health = spec.readBack() && !everRead ? new Health.Blind() : new Health.Good();
        link.controllers().forEach(controller -> controller.pace(timing()));
        counters.oscillatorKhz = link.controllers().stream()
                .mapToDouble(Controller::measuredKhz)
                .min()
                .orElse(0);
        repairDue = spec.repairInterval().isZero()
                ? Long.MAX_VALUE
                : start + spec.repairInterval().toNanos();
    }

    /** A verifiable panel is read and corrected; any other is written in full. */
    private boolean attempt(Link link, boolean verifiable, boolean poweringUp) {
        link.bus().backlight(image.backlight());
        link.bus().reset();
        if (poweringUp) {
            // A backpack answers as soon as it has power, but its controller is then still in reset.
            link.controllers().forEach(link.sequences()::awaitPower);
        }
        for (Controller controller : link.controllers()) {
            controller.paceCautiously();
            if (!verifiable) {
                controller.shadow().forgetMemory();
            }
            if (started) {
                link.sequences().realign(controller);
            } else {
                link.sequences().initialise(controller);
            }
        }
        boolean reads = spec.readBack() && link.controllers().stream().allMatch(Controller::answers);
        if (everRead && !reads) {
            return false;
        }
        everRead = reads;
        try {
            for (Controller controller : link.controllers()) {
                if (reads && link.bus().pollable() && spec.model() instanceof Model.St7066u) {
                    controller.measure();
                }
                if (verifiable) {
                    counters.corruptions += controller.readBack();
                }
                controller.send(controller.plan(image), false);
                if (reads && started && image.cursor() == Image.NO_CURSOR) {
                    controller.park();
                }
            }
        } catch (Controller.Timeout e) {
            return false;
        }
        return inStep(link);
    }

    private void fail(BusException cause) {
        counters.busErrors++;
        health = new Health.Fault(String.valueOf(cause.getMessage()));
        repairDue = clock.now() + RETRY;
    }

    /** Gives the lines back. The glass keeps what it shows. */
    @Override
    public void close() {
        if (link != null) {
            link.bus().close();
            link = null;
        }
    }
}
