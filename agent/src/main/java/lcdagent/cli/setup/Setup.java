package lcdagent.cli.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import lcdagent.config.Config;
import lcdagent.config.ConfigException;
import lcdagent.config.DisplayConfig;
import lcdagent.device.bus.BusException;
import lcdagent.glass.Geometry;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Topics;
import lcdagent.sources.homeassistant.HomeAssistantSpec;
import org.jspecify.annotations.Nullable;

/** The course of {@code setup}: the file, the display, the broker, the name, Home Assistant, and what to run next. */
public final class Setup {
    private enum Connection {
        I2C("I2C: four wires to a small board (a backpack) behind it, or Adafruit's plate"),
        GPIO("GPIO: six or more wires straight to the header"),
        NONE("Not at all: simulate a display"),
        // Last, so that piped answers keep their numbers.
        MODULE("I2C with no backpack: a Grove, Waveshare or DFRobot Gravity module, or the like");

        final String label;

        Connection(String label) {
            this.label = label;
        }
    }

    private final Dialogue dialogue;
    private final Machine machine;
    private final Path file;
    private final Destination destination;

    Setup(Terminal terminal, Machine machine, Path file) {
        this.machine = machine;
        this.file = file;
        dialogue = new Dialogue(terminal);
        destination = new Destination(file, machine.serviceGroup(file).orElse(null));
    }

    /** Throws {@link SetupException}. With no file it writes the service's, or else one in the current folder. */
    public static void onThisMachine(@Nullable Path file) {
        new Setup(new StandardTerminal(), new ThisMachine(), requireNonNullElseGet(file, ThisMachine::usualFile)).run();
    }

    void run() {
        destination.checkWritable();
        dialogue.say(
                "This asks about your display and your broker, and then writes " + file + ".",
                "Enter takes the answer in brackets. Ctrl-C stops, and saves nothing.");
        if (machine.serviceRuns()) {
            dialogue.say(
                    "",
                    "The lcd-agent service is running. If it drives this display, stop it first in another terminal:",
                    "  sudo systemctl stop lcd-agent");
        }
        Optional<Config> before = readExisting();
        boolean replacing = Files.exists(file);
        if (replacing) {
            askToReplace(before.filter(Setup::isUntouched).isPresent());
        }
        FoundDisplay display = askDisplay();
        Login login = new BrokerQuestions(dialogue)
                .ask(before.map(it -> it.access() == null
                                ? BrokerQuestions.NONE
                                : it.access().brokers().getFirst().toString())
                        .orElse("localhost"));
        String id = askId(before.map(it -> it.displays().getFirst().id())
                .orElse(machine.name().replaceAll("[^A-Za-z0-9_-]", "-")));
        HomeAssistantQuestions.Answers home = new HomeAssistantQuestions(dialogue)
                .ask(before.map(Config::homeAssistant)
                        .map(HomeAssistantSpec::address)
                        .orElse(null));
        if (!replacing && Files.exists(file)) {
            askToReplace(false);
        }
        uninterrupted(() -> save(id, display, login, home));
        sayWhatIsNext(id, display, login != null);
    }

    private Optional<Config> readExisting() {
        try {
            return Optional.of(Config.loadTolerantly(file, Map.of(), machine.name()));
        } catch (ConfigException missingOrBroken) {
            return Optional.empty();
        }
    }

    /** Whether the configuration is still the one that the package ships. */
    private static boolean isUntouched(Config config) {
        DisplayConfig first = config.displays().getFirst();
        return config.displays().size() == 1
                && first.simulated()
                && first.content().pages().isEmpty();
    }

    private void askToReplace(boolean isUntouched) {
        dialogue.say("");
        String holds = isUntouched ? " holds only an example." : " exists.";
        if (!dialogue.confirm(file + holds + " Replace all of it, and keep a backup?", isUntouched)) {
            throw new SetupException("To write another file, name it with --config.");
        }
    }

    /** Whatever goes wrong leads back to the first question. */
    private FoundDisplay askDisplay() {
        GlassQuestions glass = new GlassQuestions(dialogue, machine);
        Connection connection = Connection.I2C;
        if (!machine.hasGpio() && machine.i2cBuses().isEmpty()) {
            dialogue.say(
                    "", "This machine shows neither GPIO nor I2C. Choose one to learn what it needs, or simulate.");
            connection = Connection.NONE;
        }
        while (true) {
            dialogue.say("");
            connection = dialogue.choose(
                    "How is the display connected?", List.of(Connection.values()), it -> it.label, connection);
            dialogue.say("");
            try {
                Optional<FoundDisplay> found = switch (connection) {
                    case I2C -> new I2cQuestions(dialogue, machine, glass).ask();
                    case GPIO -> new GpioQuestions(dialogue, machine, glass).ask();
                    case MODULE -> new ModuleQuestions(dialogue, machine, glass).ask();
                    case NONE -> Optional.of(askSimulated());
                };
                if (found.isPresent()) {
                    return found.get();
                }
            } catch (BusException e) {
                dialogue.say(String.valueOf(e.getMessage()));
            }
        }
    }

    private FoundDisplay askSimulated() {
        Geometry size = dialogue.oneOf("What size, in columns and rows?", List.of(Geometry.values()), Geometry.G20X4);
        return new FoundDisplay(FoundDisplay.SIMULATED, size, TestPattern.ROMS.getFirst());
    }

    private String askId(String usual) {
        dialogue.say("", "The display's name is in its topics and in Home Assistant. No other display may have it.");
        return dialogue.ask("What is it called?", usual, name -> Topics.of(name).id());
    }

    private void save(
            String id, FoundDisplay display, @Nullable Login login, HomeAssistantQuestions.@Nullable Answers home) {
        Map<String, byte[]> beside = new LinkedHashMap<>();
        String passwordFile = null;
        if (login != null && login.password() != null) {
            passwordFile = destination.freeName("broker-password");
            beside.put(passwordFile, (login.password().reveal() + "\n").getBytes(UTF_8));
        }
        String caFile = null;
        if (login != null && login.authorities() != null) {
            // A copy, since the service cannot see into home folders.
            caFile = destination.freeName("broker-ca.pem");
            beside.put(caFile, UserFiles.read(login.authorities()));
        }
        List<String> homeKeys = home == null ? List.of() : homeAssistantKeys(home, beside);
        String reload = isForService() ? "sudo systemctl reload lcd-agent" : "kill -HUP <the process id of lcd-agent>";
        Optional<Path> backup =
                destination.save(ConfigText.file(id, display, login, passwordFile, caFile, homeKeys, reload), beside);
        dialogue.say("", "Saved " + file + ".");
        backup.ifPresent(path -> dialogue.say("The earlier one is now " + path + "."));
        String readers = isForService() ? "root and the service" : "you";
        for (String name : beside.keySet()) {
            dialogue.say("Beside it is " + file.resolveSibling(name) + ", which only " + readers + " can read.");
        }
    }

    /** Adds the files that the keys name to those that go beside the configuration. */
    private List<String> homeAssistantKeys(HomeAssistantQuestions.Answers home, Map<String, byte[]> beside) {
        String tokenFile = destination.freeName("ha-token");
        beside.put(tokenFile, (home.token().reveal() + "\n").getBytes(UTF_8));
        List<String> keys = new ArrayList<>(List.of(
                "url: " + ConfigText.quote(home.address().toString()),
                "token_file: " + tokenFile + "    # beside this file"));
        if (home.authorities() != null) {
            String caFile = destination.freeName("ha-ca.pem");
            beside.put(caFile, UserFiles.read(home.authorities()));
            keys.add("ca_file: " + caFile);
        }
        return keys;
    }

    /** Makes Ctrl-C wait for the action. */
    private static void uninterrupted(Runnable action) {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(done::join, "saving"));
        try {
            action.run();
        } finally {
            done.complete(true);
        }
    }

    private boolean isForService() {
        return destination.readers() != null;
    }

    private void sayWhatIsNext(String id, FoundDisplay display, boolean hasBroker) {
        String agent = (isForService() ? "sudo " : "") + forShell(machine.launcher());
        String config = " --config " + forShell(file.toString());
        String start = !isForService()
                ? agent + " run" + config
                : machine.serviceRuns() ? "sudo systemctl restart lcd-agent" : "sudo systemctl enable --now lcd-agent";
        dialogue.say("", "To show its first page, run:", "  " + start);
        if (!hasBroker) {
            dialogue.say("To see its pages in this terminal:", "  " + agent + " preview" + config);
            return;
        }
        if (display.simulated()) {
            dialogue.say("To see the simulated display:", "  " + agent + " watch" + config);
        }
        dialogue.say("To put text over that page:", "  " + agent + " send" + config + " " + id + " 'Dinner at 7'");
    }

    private static String forShell(String word) {
        return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
