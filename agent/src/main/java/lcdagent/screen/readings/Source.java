package lcdagent.screen.readings;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import lcdagent.protocol.Text;
import lcdagent.template.Template;
import org.jspecify.annotations.Nullable;

/** Where a value's payloads come from. Only data: values with equal sources share each payload. */
public sealed interface Source {
    /** Names the source in the log and in advice, so it must hold no secret. */
    String label();

    /** The source's part of {@link Value#definition}. It is saved, so it must hold no secret and never change form. */
    default String definition() {
        return label();
    }

    /** What the status calls one of this source's payloads. */
    default String payloadName() {
        return switch (this) {
            case Topic _ -> "message";
            case Computed _ -> "result";
            case Url _ -> "answer";
            case File _ -> "file";
            case Program _ -> "output";
            case Entity entity when entity.attribute() != null -> "attribute";
            case OfEntity _ -> "state";
        };
    }

    /** An MQTT topic, with no wildcard. */
    record Topic(String name) implements Source {
        @Override
        public String label() {
            return name;
        }
    }

    /** A template over the values above it. The display works it out itself. */
    record Computed(Template template) implements Source {
        @Override
        public String label() {
            return "a template";
        }

        @Override
        public String definition() {
            return "template#" + template.toString().hashCode();
        }
    }

    /** A source that gives a payload each time it is asked. */
    sealed interface Polled extends Source {}

    /**
     * A request to a web server.
     *
     * @param address http or https, valid as a URI, and with no login in it
     * @param headers the login among them
     * @param body makes the request a POST
     */
    record Url(
            String address,
            Map<String, String> headers,
            @Nullable String body,
            @Nullable String caFile) implements Polled {
        /** Only the server, since a path may hold a key as a query may. */
        @Override
        public String label() {
            return address.replaceFirst("(://[^/?#]*).*", "$1");
        }

        @Override
        public String definition() {
            return label() + "#" + (address + " " + body).hashCode();
        }

        @Override
        public String toString() {
            return label();
        }
    }

    /** The path may have a {@code *}. */
    record File(String path) implements Polled {
        @Override
        public String label() {
            return path;
        }
    }

    /** A program and its arguments, which may hold a secret, and the folder that it runs in. */
    record Program(List<String> arguments, String folder) implements Polled {
        public static Program shell(String text, String folder) {
            return new Program(List.of("/bin/sh", "-c", text), folder);
        }

        @Override
        public String label() {
            return "a command";
        }

        @Override
        public String definition() {
            return "command#" + arguments.hashCode();
        }

        @Override
        public String toString() {
            return label();
        }
    }

    /** A source that Home Assistant reports on whenever it changes. */
    sealed interface OfEntity extends Source {
        /** Such as {@code sensor.outside}. */
        String id();

        @Override
        default String label() {
            return id();
        }
    }

    /** An entity's state, or else one of its attributes. */
    record Entity(String id, @Nullable String attribute) implements OfEntity {
        @Override
        public String definition() {
            return "entity#" + id + "#" + attribute;
        }

        /** The sentence for an entity that has only these other attributes. */
        public String lacksAttribute(Collection<String> others) {
            return id + " has no attribute " + Text.quote(String.valueOf(attribute)) + " just now"
                    + (others.isEmpty()
                            ? "."
                            : "; it has " + Text.escape(Text.shorten(String.join(", ", others), 200)) + ".");
        }
    }

    /** All that is known of an entity, for {@link EntityFunctions}. */
    record StateObject(String id) implements OfEntity {}

    /** Hears what comes of sources, on any thread. */
    interface Listener {
        void received(Source source, byte[] payload, Origin origin);

        /** No payload came. The last reading stays, and the status has the reason: a sentence, or empty to end the failure. */
        void failed(Source source, String reason);

        /** The connection to Home Assistant has changed. {@link Outage#NONE} means that it works. */
        default void outage(Outage outage) {}
    }
}
