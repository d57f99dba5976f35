package lcdagent.screen.readings;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import lcdagent.protocol.Text;
import lcdagent.template.Template;
import org.jspecify.annotations.Nullable;

/** Where a value's payloads come from, such as a topic or a URL. Values with equal sources share each payload. */
public sealed interface Source {
    /** Returns the source's name for the log and for advice to the user. The name must hold no secret. */
    String label();

    /**
     * Returns the text that identifies this source in {@link Value#definition}. The text goes in the state file, so it
     * must hold no secret, and its form must not change between releases.
     */
    default String definition() {
        return label();
    }

    /** Returns the word by which the status refers to this source's payloads, such as "message" or "answer". */
    default String payloadName() {
        return switch (this) {
            case Topic _ -> "message";
            case Computed _ -> "result";
            case Url _ -> "answer";
            case File _ -> "file";
            case Program _ -> "output";
            case Entity entity when entity.attribute() != null -> "attribute";
            case OfEntity _, Line _ -> "state";
        };
    }

    /** The source that is one MQTT topic, with no wildcard. */
    record Topic(String name) implements Source {
        @Override
        public String label() {
            return name;
        }
    }

    /** The source that computes a value with a template, from the values defined above it in the configuration. */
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

    /** One of the display's GPIO lines. Its payload is ON or OFF, at start and at each change. */
    record Line(int number, boolean activeHigh, Duration debounce) implements Source {
        @Override
        public String label() {
            return "GPIO " + number;
        }
    }

    /** A source that must be asked for each payload: a URL, a file or a command. */
    sealed interface Polled extends Source {}

    /**
     * The source that makes a request to a web server.
     *
     * @param address a valid http or https URI, with no login in it
     * @param headers the request's headers, including any login
     * @param body the body of a POST request; null makes a GET request
     */
    record Url(
            String address,
            Map<String, String> headers,
            @Nullable String body,
            @Nullable String caFile) implements Polled {
        /** Returns only the URL's scheme and server for the log, since the path or the query may hold a secret key. */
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

    /** The source that reads a file. The file's path may contain the wildcard {@code *}. */
    record File(String path) implements Polled {
        @Override
        public String label() {
            return path;
        }
    }

    /** The source that runs a program in a folder and reads its output. The arguments may hold a secret. */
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

    /** A source that is an entity of Home Assistant, which reports each change without being polled. */
    sealed interface OfEntity extends Source {
        /** Returns the entity's id, such as {@code sensor.outside}. */
        String id();

        @Override
        default String label() {
            return id();
        }
    }

    /** The source that gives an entity's state, or one of the entity's attributes if an attribute is named. */
    record Entity(String id, @Nullable String attribute) implements OfEntity {
        @Override
        public String definition() {
            return "entity#" + id + "#" + attribute;
        }

        /**
         * Returns the sentence that says the entity lacks the wanted attribute, and lists the attributes that it has.
         */
        public String lacksAttribute(Collection<String> others) {
            return id + " has no attribute " + Text.quote(String.valueOf(attribute)) + " just now"
                    + (others.isEmpty()
                            ? "."
                            : "; it has " + Text.escape(Text.shorten(String.join(", ", others), 200)) + ".");
        }
    }

    /** The source that gives an entity's state, attributes and times together, for {@link EntityFunctions}. */
    record StateObject(String id) implements OfEntity {}

    /** Receives the payloads and failures of sources. Its methods may be called on any thread. */
    interface Listener {
        void received(Source source, byte[] payload, Origin origin);

        /**
         * Reports that a source gave no payload. The reason is a sentence for the status, or empty to clear the
         * failure.
         */
        void failed(Source source, String reason);

        /**
         * Reports a change of the connection to Home Assistant. {@link Outage#NONE} means that the connection works.
         */
        default void outage(Outage outage) {}
    }
}
