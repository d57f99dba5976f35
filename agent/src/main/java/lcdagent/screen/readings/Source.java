package lcdagent.screen.readings;

/** Where a value's payloads come from. Only data: values with equal sources share each payload. */
public sealed interface Source {
    /** Names the source in the log and in advice, so it must hold no secret. */
    String label();

    /** The source's part of {@link Value#definition}. It is saved, so it must hold no secret and never change form. */
    default String definition() {
        return label();
    }

    /** An MQTT topic, with no wildcard. */
    record Topic(String name) implements Source {
        @Override
        public String label() {
            return name;
        }
    }

    /** Hears what comes of sources, on any thread. */
    interface Listener {
        /** A retained payload was stored by the broker, and may be old. */
        void received(Source source, byte[] payload, boolean retained);

        /** No payload came. The last reading stays, and the status has the reason, which is a sentence. */
        void failed(Source source, String reason);
    }
}
