package lcdagent.bench;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.pi4j.Pi4J;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import picocli.CommandLine;

/** The baseline for start-up and memory: it only touches each library that the agent needs, and echoes one message. */
@CommandLine.Command
public final class Bare implements Callable<Integer> {
    @CommandLine.Parameters
    String url;

    public static void main(String[] args) {
        new CommandLine(new Bare()).execute(args);
    }

    @Override
    public Integer call() throws Exception {
        Object config = new Load(LoadSettings.builder().build()).loadFromString("topic: lcd/bench/set/text");
        Pi4J.newContext();
        Linker.nativeLinker()
                .downcallHandle(
                        Linker.nativeLinker().defaultLookup().findOrThrow("getpid"), FunctionDescriptor.of(JAVA_INT));
        MqttClient client = new MqttClient(url.replace("mqtt:", "tcp:"), "bare", new MemoryPersistence());
        client.connect();
        CompletableFuture<String> text = new CompletableFuture<>();
        client.subscribe(
                ((Map<?, ?>) config).get("topic").toString(),
                (_, message) -> text.complete(new String(message.getPayload(), UTF_8)));
        client.publish(
                "lcd/bench/result",
                new Gson().toJson(Map.of("text", text.get())).getBytes(UTF_8),
                0,
                false);
        Thread.currentThread().join();
        return 0;
    }
}
