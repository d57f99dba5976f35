package lcdagent.cli.doctor;

import java.util.Optional;
import lcdagent.cli.setup.TestPattern;
import lcdagent.config.DisplayConfig;
import lcdagent.device.Device;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.Health;
import lcdagent.device.linux.GpioChips;
import lcdagent.glass.Geometry;
import lcdagent.glass.Light;
import lcdagent.screen.charset.Rom;

/** Tests one module for {@code doctor}: by reading back where it can, and otherwise through the viewer's eyes. */
record PanelCheck(DisplayConfig display, Device device, Findings findings, Viewer viewer) {
    /** Returns whether the module could be reached. */
    boolean run() throws InterruptedException {
        Geometry geometry = display.panel().geometry();
        device.show(TestPattern.size(geometry).image(), Light.ON);
        if (device.health() instanceof Health.Fault(String cause)) {
            findings.bad(cause);
            doubtTheKind();
            return false;
        }
        if (display.simulated()) {
            findings.good("The simulator runs.");
        } else if (display.wiring() instanceof Wiring.Gpio gpio) {
            findings.good("The lines are free, and may be driven.");
            Optional.ofNullable(gpio.chip()).flatMap(GpioChips::doubt).ifPresent(findings::unchecked);
        } else {
            findings.good(display.wiring().speaksI2cItself() ? "The module answers." : "The backpack answers.");
        }
        if (device.health() instanceof Health.Blind) {
            findings.bad("Reading back does not work; check R/W, E and the data lines, or set read_back to false.");
        } else if (display.panel().readBack()) {
            checkMemory(geometry);
        }
        if (display.simulated()) {
            return true;
        }
        if (checkPicture(geometry)) {
            checkRom(geometry);
        } else {
            doubtTheKind();
        }
        return true;
    }

    private void doubtTheKind() {
        if (display.wiring() instanceof Wiring.I2c i2c) {
            i2c.doubt().ifPresent(findings::say);
        }
    }

    private void checkMemory(Geometry geometry) {
        for (int bits : new int[] {0x55, 0xAA}) {
            device.show(TestPattern.image(geometry, cell -> cell % 2 == 0 ? bits : bits ^ 0xFF), Light.ON);
            device.repair();
        }
        if (device.counters().corruptions > 0 || !(device.health() instanceof Health.Good)) {
            findings.bad(
                    "What was written does not read back; check the data lines for a loose wire or a short, and shorten them. If they are sound, set timing: fixed.");
        } else {
            long khz = Math.round(device.counters().oscillatorKhz);
            findings.good("Memory reads back right." + (khz > 0 ? " The oscillator runs at " + khz + " kHz." : ""));
        }
    }

    /** Returns false if the viewer sees something wrong. */
    private boolean checkPicture(Geometry geometry) throws InterruptedException {
        String suspects =
                display.wiring() instanceof Wiring.I2c ? "i2c.board" : "the pins, the order of data and gpio.chip";
        Optional<Integer> seen = ask(TestPattern.size(geometry), TestPattern.SIZE_CHOICES);
        if (seen.isEmpty()) {
            findings.unchecked("Nobody has said what the glass shows, so "
                    + (display.panel().readBack() ? "" : suspects + ", ") + "the contrast, size and rom may be wrong.");
            return true;
        }
        if (display.wiring().speaksI2cItself() && (seen.get() == 2 || seen.get() == 3)) {
            findings.bad(
                    "The module answers but shows no text; check i2c.board and the supply. Older Grove modules need 5 V.");
            return false;
        }
        switch (seen.get()) {
            case 1 -> findings.good("The glass shows the pattern.");
            case 2 ->
                findings.bad("The glass is blank; turn the contrast potentiometer, then check the supply and "
                        + suspects + ".");
            case 3 ->
                findings.bad(
                        "The module has power but gets no instructions; check that R/W is low, and " + suspects + ".");
            case 4 -> findings.bad("The data arrives changed; look for a loose wire, and check " + suspects + ".");
            default ->
                findings.bad("The size is not " + geometry
                        + "; correct size. A 16x1 with a blank right half is 16x1-split.");
        }
        return seen.get() == 1;
    }

    private void checkRom(Geometry geometry) throws InterruptedException {
        Rom configured = display.content().rom();
        ask(TestPattern.rom(geometry), TestPattern.ROMS.size())
                .map(seen -> TestPattern.ROMS.get(seen - 1))
                .ifPresent(rom -> {
                    if (rom.equals(configured.toString())) {
                        findings.good("The ROM is " + rom + ".");
                    } else {
                        findings.bad("The ROM is not " + configured + "; set rom: " + rom + ".");
                    }
                });
    }

    /** Shows the pattern, and returns which of its numbered choices is seen. */
    private Optional<Integer> ask(TestPattern pattern, int choices) throws InterruptedException {
        device.show(pattern.image(), Light.ON);
        findings.say("");
        pattern.legend().forEach(line -> findings.say("  " + line));
        while (true) {
            String answer = viewer.ask("Which do you see (1 to " + choices + ", or Enter to skip)?")
                    .orElse("")
                    .strip();
            if (answer.isEmpty()) {
                return Optional.empty();
            }
            if (answer.matches("[1-" + choices + "]")) {
                return Optional.of(Integer.valueOf(answer));
            }
        }
    }
}
