package lcdagent.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import lcdagent.cli.check.CheckCommand;
import lcdagent.cli.check.SchemaCommand;
import lcdagent.cli.common.UsageException;
import lcdagent.cli.demo.DemoCommand;
import lcdagent.cli.doctor.DoctorCommand;
import lcdagent.cli.preview.PreviewCommand;
import lcdagent.cli.remote.BrokerOptions;
import lcdagent.cli.remote.ConsoleCommand;
import lcdagent.cli.remote.ForgetCommand;
import lcdagent.cli.remote.SendCommand;
import lcdagent.cli.remote.StatusCommand;
import lcdagent.cli.remote.WatchCommand;
import lcdagent.cli.setup.SetupCommand;
import lcdagent.cli.setup.SetupException;
import lcdagent.config.ConfigException;
import lcdagent.daemon.Agent;
import lcdagent.device.bus.BusException;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete;
import picocli.CommandLine;

/** The command line, and its exit statuses. */
@CommandLine.Command(
        name = "lcd-agent",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpAutoWidth = true,
        description = "Puts MQTT messages on ST7066U/HD44780 character LCDs.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {" 0:Success", " 1:Failure", " 2:Wrong usage", "78:Bad configuration"})
public final class Main {
    static final int FAILURE = 1;
    static final int BAD_CONFIGURATION = 78;

    private static final Logger LOG = LoggerFactory.getLogger(Main.class);

    private Main() {}

    public static void main(String[] args) {
        // A thread that dies would leave a display deaf or frozen; a restart is the cure.
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            try {
                LOG.error("The thread {} died; please report this.", thread.getName(), e);
            } finally {
                Runtime.getRuntime().halt(FAILURE);
            }
        });
        Optional<RunCommand> daemon = RunCommand.inUsualForm(List.of(args));
        System.exit(daemon.isPresent() ? run(daemon.get()) : commandLine().execute(args));
    }

    /** Starts the daemon without picocli, whose classes would stay in its memory: about 3 MB. */
    private static int run(RunCommand daemon) {
        try {
            return daemon.call();
        } catch (InterruptedException e) {
            throw new IllegalStateException("Nothing interrupts the main thread", e);
        } catch (RuntimeException e) {
            return explain(e, Main::log);
        }
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main())
                .addSubcommand(new RunCommand())
                .addSubcommand(new SetupCommand())
                .addSubcommand(new DemoCommand())
                .addSubcommand(new CheckCommand())
                .addSubcommand(new SchemaCommand())
                .addSubcommand(new PreviewCommand())
                .addSubcommand(new DoctorCommand())
                .addSubcommand(new SendCommand())
                .addSubcommand(new StatusCommand())
                .addSubcommand(new WatchCommand())
                .addSubcommand(new ConsoleCommand())
                .addSubcommand(new ForgetCommand())
                .addSubcommand("completion", new Completion())
                .addSubcommand(new CommandLine.HelpCommand());
        SendCommand.allowDashedText(requireNonNull(line.getSubcommands().get("send")));
        // Text to send may well start with an @.
        return line.setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::explainUsage)
                .setExecutionExceptionHandler(Main::explainFailure);
    }

    /** A command's whole help would scroll the mistake out of the terminal. */
    private static int explainUsage(CommandLine.ParameterException e, String[] args) {
        CommandLine line = e.getCommandLine();
        if (args.length == 0) {
            line.usage(line.getErr());
        } else {
            line.getErr().println(Text.escape(String.valueOf(e.getMessage())));
            CommandLine.UnmatchedArgumentException.printSuggestions(e, line.getErr());
            line.getErr().println("See " + line.getCommandSpec().qualifiedName() + " --help.");
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int explainFailure(Exception e, CommandLine line, CommandLine.ParseResult parsed) throws Exception {
        int status = explain(
                e,
                line.getCommand() instanceof RunCommand
                        ? Main::log
                        : cause -> line.getErr().println(Text.escape(cause)));
        if (e instanceof BrokerException && BrokerOptions.namesNoBroker(line.getParseResult())) {
            line.getErr()
                    .println("Name the broker with --url, or take the service's broker and login:"
                            + " use sudo, and add --config /etc/lcd-agent/config.yaml.");
            line.getErr().println(BrokerOptions.HOW_TO_GET_ONE);
        }
        return status;
    }

    private static void log(String cause) {
        LOG.error("{}", cause);
    }

    /** Tells each cause of a failure, and returns the exit status. A fault of the program's own is thrown again. */
    private static <E extends Exception> int explain(E e, Consumer<String> tell) throws E {
        if (!(e instanceof ConfigException
                || e instanceof BusException
                || e instanceof BrokerException
                || e instanceof Refusal
                || e instanceof SetupException
                || e instanceof UsageException)) {
            throw e;
        }
        if (e instanceof ConfigException bad) {
            bad.mistakes().forEach(mistake -> tell.accept(mistake.toString()));
            return BAD_CONFIGURATION;
        }
        tell.accept(String.valueOf(e.getMessage()));
        return e instanceof UsageException ? CommandLine.ExitCode.USAGE : FAILURE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"lcd-agent " + Agent.VERSION};
        }
    }

    @CommandLine.Command(
            description = "Print the completion script for bash and zsh.",
            footer = "%nExample:%n  source <(lcd-agent completion)")
    static final class Completion implements Runnable {
        @Override
        public void run() {
            System.out.print(AutoComplete.bash("lcd-agent", commandLine()));
        }
    }
}
