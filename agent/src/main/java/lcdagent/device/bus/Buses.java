package lcdagent.device.bus;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import java.util.Set;
import java.util.function.Function;

/** Opens a bus in a Pi4J context of its own, which closes with it. */
public final class Buses {
    private Buses() {}

    public static Bus gpio(PortProvider provider, int chip, Pins pins, boolean readable, Clock clock) {
        return open(
                Pi4J.newContextBuilder().add(provider).build(),
                context -> new GpioBus(context, provider.id(), chip, pins, readable, clock));
    }

    /** A write-only bus on a provider that a Pi4J plugin on the class path brings. */
    public static Bus gpio(String providerId, int chip, Pins pins, Clock clock) {
        return open(Pi4J.newContextBuilder().autoDetectProviders().build(), context -> {
            Set<String> found =
                    context.providers().all(DigitalOutputProvider.class).keySet();
            if (!found.contains(providerId)) {
                throw new BusException("No Pi4J provider has the id " + providerId + " (found: " + found
                        + "); add its jars to LCD_AGENT_CLASSPATH, or remove gpio.provider.");
            }
            return new GpioBus(context, providerId, chip, pins, false, clock);
        });
    }

    public static Bus i2c(DeviceProvider provider, Wiring.I2c wiring, boolean readable, Clock clock) {
        return open(
                Pi4J.newContextBuilder().add(provider).build(),
                context -> new I2cBus(context, provider.id(), wiring, readable, clock));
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
