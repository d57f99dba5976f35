package lcdagent.device.bus;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.extension.Plugin;
import com.pi4j.extension.PluginService;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.platform.Platform;
import com.pi4j.provider.Provider;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import lcdagent.platform.Clock;

/** Opens each bus in a Pi4J context of its own. Closing the bus shuts the context down. */
public final class Buses {
    private Buses() {}

    public static Bus gpio(PortProvider provider, int chip, Wiring.Gpio wiring, boolean readable, Clock clock) {
        return open(
                Pi4J.newContextBuilder().add(provider).build(),
                context -> new GpioBus(context, provider.id(), chip, wiring, readable, clock));
    }

    /** A write-only bus on a provider that a Pi4J plugin on the class path brings. */
    public static Bus gpio(String providerId, int chip, Wiring.Gpio wiring, Clock clock) {
        return open(Pi4J.newContextBuilder().autoDetectProviders().build(), context -> {
            Set<String> found =
                    context.providers().all(DigitalOutputProvider.class).keySet();
            if (!found.contains(providerId)) {
                throw new BusException("No Pi4J provider has the id " + providerId
                        + pluginFailure(context)
                                .map(
                                        failure -> ", and " + failure + "; Pi4J's own plugin needs the user "
                                                + System.getProperty("user.name")
                                                + " in all of the groups gpio, i2c and spi, so add it to them or remove gpio.provider.")
                                .orElse(" (found: " + found
                                        + "); add its jars to LCD_AGENT_CLASSPATH, or remove gpio.provider."));
            }
            return new GpioBus(context, providerId, chip, wiring, false, clock);
        });
    }

    /** Lets a plugin start, and keeps nothing that it registers. */
    @SuppressWarnings("rawtypes")
    private record Discarding(Context context) implements PluginService {
        @Override
        public PluginService register(Provider... providers) {
            return this;
        }

        @Override
        public PluginService register(Platform... platforms) {
            return this;
        }
    }

    /** Pi4J only logs why a plugin did not start, so each is started again to catch the reason. */
    private static Optional<String> pluginFailure(Context context) {
        for (Plugin plugin : ServiceLoader.load(Plugin.class)) {
            try {
                plugin.initialize(new Discarding(context));
            } catch (RuntimeException e) {
                String reason = String.valueOf(e.getMessage()).strip().replaceAll("\\s+", " ");
                return Optional.of(plugin.getClass().getSimpleName() + " did not start (" + reason + ")");
            }
        }
        return Optional.empty();
    }

    public static Bus i2c(DeviceProvider provider, Wiring.I2c wiring, boolean readable, Clock clock) {
        return open(
                Pi4J.newContextBuilder().add(provider).build(),
                context -> wiring.board().isBackpack()
                        ? new I2cBus(context, provider.id(), wiring, readable, clock)
                        : new ModuleBus(context, provider, wiring, clock));
    }

    private static Bus open(Context context, Function<Context, Bus> opener) {
        try {
            return opener.apply(context);
        } catch (BusException e) {
            context.shutdown();
            throw e;
        } catch (Pi4JException | IllegalStateException e) {
            context.shutdown();
            throw new BusException(
                    "Pi4J could not claim the lines (" + e.getMessage()
                            + "); check the pins and the provider's permissions.",
                    e);
        }
    }
}
