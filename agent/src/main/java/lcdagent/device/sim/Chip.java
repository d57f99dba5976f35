package lcdagent.device.sim;

/** The pins of one controller: turns edges into instructions, and holds them to the strictest module's timing. */
final class Chip {
    // In ns.
    private static final long ADDRESS_SETUP = 100;
    private static final long ADDRESS_HOLD = 20;
    private static final long PULSE_WIDTH = 450;
    private static final long CYCLE_TIME = 1200;
    private static final long DATA_SETUP = 195;
    private static final long DATA_HOLD = 10;
    private static final long DATA_VALID = 360;
    private static final long DATA_EXECUTION = 43_000;
    private static final long BEFORE_POLLING = 80_000;
    private static final long POWER_ON = 40_000_000;
    private static final long LONG_AGO = Long.MIN_VALUE / 2;

    final Core core;
    Traffic traffic;
    double khz;
    boolean stuck;
    long shortestPulse = PULSE_WIDTH;

    private boolean rs;
    private boolean rw;
    private boolean e;
    private int data;
    private int driven;
    private boolean pulsing;
    private boolean midByte;
    private boolean polled;
    private int pending;
    private int zeros;
    private int output;
    private int earlierAddress;
    private long busyUntil;
    private long written = LONG_AGO;
    private long rose = LONG_AGO;
    private long fell = LONG_AGO;
    private long addressMoved = LONG_AGO;
    private long dataMoved = LONG_AGO;

    Chip(boolean oled, double khz, Traffic traffic) {
        core = new Core(oled);
        this.khz = khz;
        this.traffic = traffic;
    }

    void powerOn(long now) {
        core.reset();
        pulsing = midByte = polled = false;
        e = true; // Whatever E does next, only a whole pulse counts.
        zeros = earlierAddress = 0;
        busyUntil = now + POWER_ON;
    }

    /** The host's side of the pins. {@code newDriven} marks the data lines that it holds. */
    void apply(boolean newRs, boolean newRw, boolean newE, int newData, int newDriven, long now) {
        if (pulsing && !newE) {
            fall(now);
        }
        if (newRs != rs || newRw != rw) {
            traffic.require(!pulsing && now - fell >= ADDRESS_HOLD, Violation.ADDRESS_HOLD);
            addressMoved = now;
        }
        if (newData != data || newDriven != driven) {
            traffic.require(rw || now - fell >= DATA_HOLD, Violation.DATA_HOLD);
            dataMoved = now;
        }
        boolean rising = newE && !e;
        rs = newRs;
        rw = newRw;
        e = newE;
        data = newData;
        driven = newDriven;
        if (rising) {
            rise(now);
        }
        traffic.require(!driving() || driven == 0, Violation.BUS_CONTENTION);
    }

    boolean driving() {
        return pulsing && rw;
    }

    int sample(long now) {
        traffic.require(now - rose >= DATA_VALID, Violation.READ_TOO_EARLY);
        return output;
    }

    private boolean busy(long now) {
        return stuck || now < busyUntil;
    }

    private long clocks(double count) {
        return (long) (count * 1_000_000 / khz);
    }

    private void rise(long now) {
        traffic.require(now - addressMoved >= ADDRESS_SETUP, Violation.ADDRESS_SETUP);
        traffic.require(now - rose >= CYCLE_TIME, Violation.CYCLE_TIME);
        rose = now;
        pulsing = true;
        if (!rw) {
            return;
        }
        traffic.readStrobes++;
        if (midByte) {
            output = pending << 4 & 0xF0;
        } else if (rs) {
            traffic.require(!busy(now), Violation.READ_WHILE_BUSY);
            output = pending = core.prefetched;
        } else {
            traffic.require(now - written >= BEFORE_POLLING, Violation.POLLED_TOO_EARLY);
            output =
                    pending = (busy(now) ? 0x80 : 0) | (now >= busyUntil + clocks(1.5) ? core.address : earlierAddress);
        }
    }

    private void fall(long now) {
        traffic.require(now - rose >= shortestPulse, Violation.PULSE_WIDTH);
        fell = now;
        pulsing = false;
        if (!rw) {
            traffic.require(now - dataMoved >= DATA_SETUP, Violation.DATA_SETUP);
            traffic.require((driven & 0xF0) == 0xF0, Violation.DATA_NOT_DRIVEN);
            latch(rs, (data | ~driven) & 0xFF, now); // The data pins have pull-ups.
        } else if (completesByte()) {
            polled = !rs;
            if (rs) {
                earlierAddress = core.address;
                core.finishRead();
                occupy(DATA_EXECUTION, now);
            }
        }
    }

    private boolean completesByte() {
        midByte = !core.eightBit && !midByte;
        return !midByte;
    }

    /** A strobe that comes while the controller is busy is lost. */
    private void latch(boolean isData, int lines, long now) {
        if (busy(now)) {
            traffic.require(false, Violation.WRITE_WHILE_BUSY);
            return;
        }
        traffic.require(!polled || now >= busyUntil + clocks(0.5), Violation.TOO_SOON_AFTER_BUSY);
        polled = false;
        traffic.firstWrite = traffic.firstWrite < 0 ? now : traffic.firstWrite;
        traffic.lastWrite = now;
        // The WS0010's sheet leaves open whether the 2 that follows its five zeros also ends a Return Home.
        boolean mayEndHome = core.oled && zeros >= 5 && !isData && lines >> 4 == 2 && (driven & 0x0F) == 0;
        zeros = !isData && lines >> 4 == 0 ? zeros + 1 : 0;
        if (core.oled && !core.eightBit && zeros == 5) {
            core.eightBit = true;
            midByte = false;
            return;
        }
        int value = core.eightBit ? lines : (pending & 0xF0) | lines >> 4;
        if (!completesByte()) {
            pending = lines;
            return;
        }
        earlierAddress = core.address;
        written = now;
        traffic.executionNanos += occupy(isData ? store(value, now) : core.execute(value, traffic), now);
        if (mayEndHome) {
            occupy(Core.OLED_CLEAR, now);
        }
    }

    private long store(int value, long now) {
        traffic.glyphWrites += core.inCgram ? 1 : 0;
        traffic.cellWrites += core.inCgram ? 0 : 1;
        traffic.lastChange = core.write(value) ? now : traffic.lastChange;
        return DATA_EXECUTION;
    }

    private long occupy(long nominal, long now) {
        long time = (long) (nominal * 270 / khz);
        busyUntil = now + time;
        return time;
    }

    /** A strobe caused by noise. It arrives as soon as the chip is ready, and is not counted as traffic. */
    void strayPulse(boolean isData, int lines, long now) {
        Traffic counted = traffic;
        traffic = new Traffic();
        latch(isData, lines, Math.max(now, busyUntil));
        traffic = counted;
    }
}
