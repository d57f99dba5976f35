package lcdagent.messaging.mqtt;

import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.logging.Level;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Paho's client, with our socket and timer in place of its own, and its log turned off. */
final class PahoClient extends MqttAsyncClient {
    /** A strong reference, since a collected logger forgets its level. Whatever Paho logs also comes as an exception. */
    private static final java.util.logging.Logger PAHO_LOG = java.util.logging.Logger.getLogger("org.eclipse.paho");
    /** Paho's own timer follows the wall clock. */
    private static final ScheduledThreadPoolExecutor PINGS = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().daemon().name("mqtt-ping").factory());

    static {
        PAHO_LOG.setLevel(Level.OFF);
        PINGS.setRemoveOnCancelPolicy(true);
    }

    private final Transport transport;

    PahoClient(String clientId, Transport transport) throws MqttException {
        super("tcp://unused", clientId, new MemoryPersistence(), new ScheduledExecutorPingSender(PINGS));
        this.transport = transport;
    }

    @Override
    protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
        return new NetworkModule[] {transport};
    }

    static MqttConnectOptions options(Access access, Session.Identity identity) {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(!identity.persistent());
        options.setKeepAliveInterval(access.keepAliveSeconds());
        options.setMaxInflight(1000);
        if (access.username() != null) {
            options.setUserName(access.username());
        }
        if (access.password() != null) {
            options.setPassword(access.password().reveal().toCharArray());
        }
        if (identity.will() != null) {
            options.setWill(identity.will().topic(), identity.will().bytes(), 1, true);
        }
        return options;
    }
}
