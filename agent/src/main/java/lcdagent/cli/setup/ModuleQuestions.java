package lcdagent.cli.setup;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import lcdagent.device.bus.Board;
import lcdagent.device.bus.LightChip;

/** Sets up a module that speaks I2C itself. The user names the maker, since a search by reading could hang the module. */
record ModuleQuestions(Dialogue dialogue, Machine machine, GlassQuestions glass) {
    private record Maker(String board, String label) {}

    private static final String NO_LIGHT_CHIP = "aip31068";
    private static final List<Maker> MAKERS = List.of(
            new Maker("grove", "Seeed's Grove"),
            new Maker("waveshare", "Waveshare"),
            new Maker("dfrobot", "DFRobot's Gravity"),
            new Maker(NO_LIGHT_CHIP, "Another, with an AiP31068 or RW1063 controller"));
    private static final List<String> ADDRESSES = List.of("0x3c", "0x3d", "0x3e", "0x3f");
    private static final String USUAL_ADDRESS = "0x3e";

    Optional<FoundDisplay> ask() {
        List<Integer> buses = machine.i2cBuses();
        boolean hasHeaderBus = machine.isPi() && buses.contains(I2cQuestions.HEADER_BUS);
        if (buses.isEmpty() || (machine.isPi() && !hasHeaderBus)) {
            I2cQuestions.sayI2cIsOff(dialogue, machine);
        }
        if (buses.isEmpty()) {
            return Optional.empty();
        }
        String board =
                dialogue.choose("Who made it?", MAKERS, Maker::label, null).board();
        int bus = hasHeaderBus && buses.size() == 1 ? I2cQuestions.HEADER_BUS : askBus(buses, hasHeaderBus);
        String address = board.equals(NO_LIGHT_CHIP)
                ? dialogue.oneOf("What is its address?", ADDRESSES, USUAL_ADDRESS)
                : USUAL_ADDRESS;
        I2cQuestions.Place place = I2cQuestions.Place.on(machine, bus, Integer.decode(address));
        if (!mayWrite(place, requireNonNull(Board.PRESETS.get(board)).lights())) {
            return Optional.empty();
        }
        if (!glass.showsRuler(place.wiring(board), "check the supply: older Grove modules need 5 V for their text.")) {
            return Optional.empty();
        }
        if (!glass.lightChipAnswers(place.wiring(board))) {
            dialogue.say("No backlight chip answers, so the light is taken to be fixed: the board is aip31068.");
            return I2cQuestions.identify(dialogue, glass, place.wiring(NO_LIGHT_CHIP));
        }
        return I2cQuestions.identify(dialogue, glass, place.wiring(board));
    }

    private int askBus(List<Integer> buses, boolean hasHeaderBus) {
        I2cQuestions.listBuses(dialogue, machine, buses);
        return dialogue.oneOf("Which of the buses is it on?", buses, hasHeaderBus ? I2cQuestions.HEADER_BUS : null);
    }

    private boolean mayWrite(I2cQuestions.Place place, List<LightChip> lights) {
        dialogue.say("", "Such a module cannot be searched for, so it is taken to be on " + place + ".");
        if (!lights.isEmpty()) {
            dialogue.say(
                    "Its backlight is set through the first chip that answers at " + LightChip.addresses(lights) + ".");
        }
        dialogue.say("If another device has such an address, writing to it could switch things.");
        return dialogue.confirm("May test patterns be written to it?", true);
    }
}
