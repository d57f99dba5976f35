package lcdagent.cli.remote;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import lcdagent.cli.common.ConfigOption;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.DisplayReport;
import lcdagent.daemon.StatusSocket;
import lcdagent.fleet.Member;
import lcdagent.protocol.Refusal;

/** Asks the agent that runs a configuration on this machine, with no broker. */
final class LocalAgent {
    /** systemd names this folder only to the service, so the configuration gives another under sudo. */
    private static final Path SERVICE_FOLDER = Path.of("/var/lib/lcd-agent");

    private static final int PATIENCE_SECONDS = 10;

    private LocalAgent() {}

    /** Returns every display of the configuration. Throws a {@link Refusal} if none of them is running. */
    static List<Member> displays(Path file, Config config) throws InterruptedException {
        List<Member> running = ask(config.stateDir());
        List<Member> members = new ArrayList<>();
        for (DisplayConfig display : config.displays()) {
            members.add(running.stream()
                    .filter(member -> member.id().equals(display.id()))
                    .findFirst()
                    .orElse(Member.offline(display.id())));
        }
        if (members.stream().noneMatch(Member::isOnline)) {
            throw whyNobodyAnswers(file, config);
        }
        return members;
    }

    private static Refusal whyNobodyAnswers(Path file, Config config) {
        if (!ConfigOption.isServiceFile(file)) {
            return new Refusal("No agent answers for " + file + " in " + config.stateDir()
                    + "; start one with lcd-agent run, or ask as the user who started it.");
        }
        return Files.exists(SERVICE_FOLDER) && !Files.isReadable(SERVICE_FOLDER)
                ? lacksRights(SERVICE_FOLDER)
                : new Refusal("No agent answers for " + file
                        + "; see why with systemctl status lcd-agent, and reload the service if you changed the file.");
    }

    /** Returns the displays of the installed service, if the file is the service's and the service has no broker. */
    static List<Member> serviceDisplays(Path file) throws InterruptedException {
        return ConfigOption.isServiceFile(file) && Files.isReadable(SERVICE_FOLDER) ? ask(SERVICE_FOLDER) : List.of();
    }

    /** Several agents may share a state folder, each with a socket of its own. */
    private static List<Member> ask(Path folder) throws InterruptedException {
        List<Member> members = new ArrayList<>();
        try (DirectoryStream<Path> sockets = Files.newDirectoryStream(folder, "*" + StatusSocket.SUFFIX)) {
            for (Path socket : sockets) {
                askOne(socket).forEach(report -> members.add(Member.online(report.status(), report.screen())));
            }
        } catch (NoSuchFileException | NotDirectoryException neverStarted) {
            return List.of();
        } catch (AccessDeniedException e) {
            throw lacksRights(folder);
        } catch (IOException e) {
            throw new Refusal(folder + " cannot be read (" + e.getMessage() + "); check state_dir.");
        }
        return members;
    }

    /** Asks on another thread, since a frozen agent accepts the connection but never answers. */
    private static List<DisplayReport> askOne(Path socket) throws InterruptedException {
        FutureTask<List<DisplayReport>> answer = new FutureTask<>(() -> StatusSocket.ask(socket));
        Thread.ofPlatform().daemon().start(answer);
        try {
            return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new Refusal(
                    "The agent at " + socket + " has not answered in " + PATIENCE_SECONDS + " s; restart it.");
        } catch (ExecutionException e) {
            if (Files.notExists(socket)) {
                return List.of(); // The agent has just stopped.
            }
            throw Files.isWritable(socket)
                    ? new Refusal("The agent at " + socket + " cannot be asked (" + e.getMessage() + "); try again.")
                    : lacksRights(socket);
        }
    }

    private static Refusal lacksRights(Path path) {
        return new Refusal("The user " + System.getProperty("user.name") + " may not open " + path
                + ", so the agent cannot be asked; use sudo.");
    }
}
