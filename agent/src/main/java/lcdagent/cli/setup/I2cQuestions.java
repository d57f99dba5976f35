package lcdagent.cli.setup;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lcdagent.device.bus.Board;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Wiring;
import lcdagent.device.linux.ThisBoard;
import lcdagent.protocol.Refusal;

/** Finds a backpack by reading, and with the user's leave tries the boards that it may be. */
record I2cQuestions(Dialogue dialogue, Machine machine, GlassQuestions glass) {
    static final int HEADER_BUS = 1;
    private static final int ADAFRUIT_ADDRESS = 0x20;
    /** Those of backpacks, but for the one where a read could hang a module that has no backpack. */
    private static final List<Integer> ADDRESSES = IntStream.concat(
                    IntStream.rangeClosed(0x20, 0x27), IntStream.rangeClosed(0x38, 0x3F))
            .filter(address -> address != Wiring.I2c.MODULE_ADDRESS)
            .boxed()
            .toList();

    private static final String USUAL_BOARD = "pcf8574";
    /** The usual board with its backlight the other way round. */
    private static final String INVERTED_BOARD = "lcm1602";

    private static final List<String> TRIED_FIRST = List.of(USUAL_BOARD, INVERTED_BOARD, "mcp23008");

    record Place(int bus, Optional<String> adapter, int address) {
        static Place on(Machine machine, int bus, int address) {
            return new Place(bus, machine.i2cAdapters().lastingName(bus), address);
        }

        String wiring(String board) {
            return "i2c: {bus: %s, address: 0x%x, board: %s}"
                    .formatted(adapter.map(ConfigText::quote).orElse(Integer.toString(bus)), address, board);
        }

        @Override
        public String toString() {
            return Wiring.I2c.place(bus, address);
        }
    }

    Optional<FoundDisplay> ask() {
        Set<Integer> searched = new LinkedHashSet<>();
        return find(searched)
                .filter(this::mayWrite)
                .or(() -> findAtModuleAddress(searched))
                .flatMap(this::askBoard)
                .flatMap(wiring -> identify(dialogue, glass, wiring));
    }

    static Optional<FoundDisplay> identify(Dialogue dialogue, GlassQuestions glass, String wiring) {
        return glass.identify(wiring, size -> {
            if (size.controllers() == 1) {
                return Optional.of(wiring);
            }
            dialogue.say("A 40x4 on I2C needs a pin map with e2, written by hand: see docs/hardware.md.");
            return Optional.empty();
        });
    }

    static void sayI2cIsOff(Dialogue dialogue, Machine machine) {
        dialogue.say("I2C is off. In another terminal, " + ThisBoard.howToGetI2c(machine.isPi()) + ".");
    }

    static void listBuses(Dialogue dialogue, Machine machine, List<Integer> buses) {
        buses.forEach(
                bus -> dialogue.say("  " + bus + "  " + machine.i2cAdapters().name(bus)));
    }

    /** Reads the address that the search left out, if the user is sure of a backpack. */
    private Optional<Place> findAtModuleAddress(Set<Integer> buses) {
        for (int bus : buses) {
            dialogue.say(
                    "Address 0x3e was left out, since a read can hang a module with no backpack, such as Grove's.",
                    "For such a module, answer n, and then choose \"I2C with no backpack\".");
            if (dialogue.confirm("Look for a backpack at 0x3e on I2C bus " + bus + "?", false)) {
                return scan(bus, List.of(Wiring.I2c.MODULE_ADDRESS)).stream()
                        .findFirst()
                        .filter(this::mayWrite);
            }
        }
        return Optional.empty();
    }

    /** Adds each bus that it searches to {@code searched}. */
    private Optional<Place> find(Set<Integer> searched) {
        List<Integer> others = new ArrayList<>(machine.i2cBuses());
        List<Place> found = List.of();
        if (machine.isPi() && others.remove(Integer.valueOf(HEADER_BUS))) {
            searched.add(HEADER_BUS);
            found = scan(HEADER_BUS, ADDRESSES);
        } else if (machine.isPi() || others.isEmpty()) {
            sayI2cIsOff(dialogue, machine);
        }
        // The others are not searched unasked: on a Pi they lead to the monitor and the camera.
        if (found.isEmpty() && !others.isEmpty()) {
            listBuses(dialogue, machine, others);
            found = dialogue.ask("Is it on one of the buses " + others + " (its number, or Enter for no)?", "", bus -> {
                if (!bus.isEmpty() && others.stream().map(String::valueOf).noneMatch(bus::equals)) {
                    throw new Refusal("there is no such bus");
                }
                if (bus.isEmpty()) {
                    return List.of();
                }
                searched.add(Integer.valueOf(bus));
                return scan(Integer.parseInt(bus), ADDRESSES);
            });
        }
        if (found.size() < 2) {
            return found.stream().findFirst();
        }
        Place usual = found.stream()
                .filter(place -> place.address() == 0x27 || place.address() == 0x3F)
                .findFirst()
                .orElse(found.getFirst());
        dialogue.say("Several devices answer. Most backpacks are at 0x27 or 0x3f, and Adafruit's at 0x20.");
        return Optional.of(dialogue.choose("Which is the display?", found, Place::toString, usual));
    }

    private List<Place> scan(int bus, List<Integer> addresses) {
        List<Place> found = new ArrayList<>();
        Set<String> obstacles = new LinkedHashSet<>();
        for (int address : addresses) {
            try {
                if (machine.probe().answers(bus, address)) {
                    found.add(Place.on(machine, bus, address));
                }
            } catch (BusException e) {
                obstacles.add(String.valueOf(e.getMessage()));
            }
        }
        dialogue.say(List.copyOf(obstacles));
        if (found.isEmpty() && obstacles.isEmpty()) {
            dialogue.say("No backpack answers on I2C bus " + bus + ". Check its power and ground"
                    + (machine.isPi() && bus == HEADER_BUS
                            ? ", SDA to header pin 3, and SCL to pin 5."
                            : ", SDA and SCL."));
        }
        return found;
    }

    private boolean mayWrite(Place place) {
        dialogue.say(
                "Something answers on " + place + ". So far it has only been read.",
                "If it is not the display but, say, a relay board, writing to it could switch things.");
        return dialogue.confirm("May test patterns be written to it?", true);
    }

    private Optional<String> askBoard(Place place) {
        dialogue.say(
                "",
                "The name of the backpack's chip is printed on it. Do look, as the wrong one drives the wrong pins.");
        Board.Chip guess = machine.probe().guessChip(place.bus(), place.address());
        // Adafruit's boards pass for a PCF8574 once they have been used.
        boolean doubtful = guess == Board.Chip.PCF8574 && place.address() == ADAFRUIT_ADDRESS;
        Board.Chip chip = dialogue.choose(
                "Which is it?", List.of(Board.Chip.values()), I2cQuestions::describe, doubtful ? null : guess);
        for (String board : boards(chip)) {
            dialogue.say("", "Trying it as the board " + board + ".");
            if (glass.showsRuler(place.wiring(board))) {
                boolean twin = board.equals(USUAL_BOARD) || board.equals(INVERTED_BOARD);
                return Optional.of(place.wiring(twin ? byBacklight(place) : board));
            }
        }
        dialogue.say(
                "No other board with that chip is known. Check the chip's name, the contrast and the supply;",
                "docs/hardware.md shows how to describe a board of your own.");
        if (place.address() >= 0x3C) {
            dialogue.say("A module at this address may also have no backpack. If so, choose \"I2C with no backpack\".");
        }
        return Optional.empty();
    }

    private String byBacklight(Place place) {
        if (glass.isLit(place.wiring(USUAL_BOARD))) {
            return USUAL_BOARD;
        }
        dialogue.say("Some boards switch it the other way round. Trying that.");
        if (glass.isLit(place.wiring(INVERTED_BOARD))) {
            return INVERTED_BOARD;
        }
        dialogue.say("If the display has a backlight, check the jumper at the end of the backpack.");
        return USUAL_BOARD;
    }

    private static List<String> boards(Board.Chip chip) {
        List<String> names = Board.PRESETS.entrySet().stream()
                .filter(preset -> preset.getValue().expander() == chip)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        return Stream.concat(TRIED_FIRST.stream().filter(names::contains), names.stream())
                .distinct()
                .toList();
    }

    private static String describe(Board.Chip chip) {
        return switch (chip) {
            case PCF8574 -> "PCF8574, as on nearly all backpacks";
            case MCP23008 -> "MCP23008, as on Adafruit's backpack";
            case MCP23017 -> "MCP23017, on Adafruit's plate with five keys";
        };
    }
}
