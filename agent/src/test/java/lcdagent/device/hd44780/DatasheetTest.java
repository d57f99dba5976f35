package lcdagent.device.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import lcdagent.glass.Geometry;
import org.junit.jupiter.api.Test;

/** The datasheets' instruction table and worked examples, with their misprints settled by the other sheets. */
class DatasheetTest {
    @Test
    void theElevenInstructions() {
        assertThat(Stream.of(
                                Instruction.CLEAR_DISPLAY,
                                Instruction.RETURN_HOME,
                                Instruction.entryModeSet(true, false), // Three sheets print 0b10.
                                Instruction.displayControl(true, false, true),
                                Instruction.cursorOrDisplayShift(true, false, 0),
                                Instruction.functionSet(true, true, false, 0),
                                Instruction.setCgramAddress(0x3F),
                                Instruction.setDdramAddress(0x40),
                                Instruction.READ_BUSY_FLAG_AND_ADDRESS,
                                Instruction.writeData('F'),
                                Instruction.READ_DATA) // One sheet prints R/W as 0.
                        .map(Instruction::word))
                .containsExactly(
                        0b00_0000_0001,
                        0b00_0000_0010,
                        0b00_0000_0110,
                        0b00_0000_1101,
                        0b00_0001_1000,
                        0b00_0011_1000,
                        0b00_0111_1111,
                        0b00_1100_0000,
                        0b01_0000_0000,
                        0b10_0100_0110,
                        0b11_0000_0000);
    }

    private static Controller poweredUp(Bench bench) {
        Controller controller = new Controller(bench.opener.get(), 0, bench.spec, bench.clock, new Counters());
        controller.pause(40_000_000);
        return controller;
    }

    private static void write(Controller controller, String text) {
        text.chars().forEach(code -> controller.send(Instruction.writeData(code)));
    }

    @Test
    void fb20409EightBitExample() {
        Bench bench = new Bench(Geometry.G8X2, "gpio8", 270);
        Controller controller = poweredUp(bench);
        controller.send(Instruction.functionSet(true, true, false, 0)); // Printed with N=0, for two lines.
        controller.send(Instruction.displayControl(false, false, false));
        controller.send(Instruction.displayControl(true, true, false));
        controller.send(Instruction.entryModeSet(true, false));
        controller.send(Instruction.setDdramAddress(0));
        write(controller, "FUTURE");
        controller.send(Instruction.setDdramAddress(0x40));
        write(controller, "DS");
        assertThat(bench.module.lines()).containsExactly("FUTURE  ", "DS      ");
        controller.send(Instruction.cursorOrDisplayShift(false, false, 0));
        write(controller, "ISPLAY");
        assertThat(bench.module.lines()).containsExactly("FUTURE  ", "DISPLAY ");
        assertThat(bench.module.cursors()).containsExactly("underline at 2,8");
        assertThat(bench.module.takeTraffic().violations).isEmpty();
    }

    @Test
    void fb20409FourBitExample() {
        Bench bench = new Bench(Geometry.G8X1, "gpio4", 270);
        Controller controller = poweredUp(bench);
        controller.strobe(0x20, false);
        controller.send(Instruction.functionSet(false, false, false, 0));
        controller.send(Instruction.displayControl(true, true, false));
        controller.send(Instruction.entryModeSet(true, false));
        controller.send(Instruction.setDdramAddress(0));
        controller.send(Instruction.writeData(0x4F)); // Printed as 2F.
        assertThat(bench.module.lines()).containsExactly("O       ");
        assertThat(bench.module.takeTraffic().violations).isEmpty();
    }

    @Test
    void aDisplayShiftSlidesRowThreeIntoRowOne() {
        Bench bench = new Bench(Geometry.G20X4, "gpio4", 270);
        bench.panel.show(bench.text("one", "two", "three", "four"));
        poweredUp(bench).send(Instruction.cursorOrDisplayShift(true, false, 0));
        assertThat(bench.module.lines())
                .containsExactly(
                        "ne                 t", "wo                 f", "hree               o", "our                t");
    }
}
