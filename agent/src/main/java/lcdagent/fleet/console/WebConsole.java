package lcdagent.fleet.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import lcdagent.fleet.CommandSender;
import lcdagent.fleet.Fleet;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.protocol.Json;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Message;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;

/** The console's routes. Each request has a thread of its own, so a slow client delays nobody. */
public final class WebConsole implements AutoCloseable {
    private static final String JSON = "application/json";
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration ANSWER = Duration.ofSeconds(5);

    static final int MOST_PAGES = 64;

    static {
        // The JDK's server takes these limits only as system properties.
        System.setProperty("jdk.httpserver.maxConnections", "512");
        System.setProperty("sun.net.httpserver.maxReqTime", "20");
        System.setProperty("sun.net.httpserver.maxReqHeaderSize", "32768");
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final AccessPolicy policy;
    private final Fleet fleet;
    private final Access access;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("http").factory());
    private final Semaphore pages = new Semaphore(MOST_PAGES);
    private final Semaphore scrapes = new Semaphore(4);
    private final Semaphore sends = new Semaphore(8);

    /** Starts listening. */
    public WebConsole(AccessPolicy policy, Fleet fleet, Access access) throws IOException {
        this.policy = policy;
        this.fleet = fleet;
        this.access = access;
        server = HttpServer.create(policy.address(), 0, "/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    public String url() {
        InetAddress address = policy.address().getAddress();
        String host = address.isAnyLocalAddress()
                ? "localhost"
                : address instanceof Inet4Address ? address.getHostAddress() : "[" + address.getHostAddress() + "]";
        return "http://" + host.replace("[0:0:0:0:0:0:0:1]", "[::1]") + ":"
                + server.getAddress().getPort() + "/";
    }

    private void handle(HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().set("Content-Security-Policy", POLICY);
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.getResponseHeaders().set("Cross-Origin-Resource-Policy", "same-origin");
        exchange.setStreams(null, new TimeoutOutputStream(exchange.getResponseBody(), PATIENCE));
        try (exchange) {
            try {
                policy.checkRequest(exchange.getRequestHeaders());
                route(exchange);
            } catch (HttpError error) {
                Result refusal = Result.refused("", null, String.valueOf(error.getMessage()));
                reply(exchange, error.status(), refusal.toJson());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void route(HttpExchange exchange) throws IOException, InterruptedException {
        switch (exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath()) {
            case "GET /", "HEAD /" -> file(exchange, "index.html", "text/html");
            case "GET /console.css" -> file(exchange, "console.css", "text/css");
            case "GET /console.js", "GET /display.js", "GET /feed.js", "GET /glass.js", "GET /send.js" ->
                file(exchange, exchange.getRequestURI().getPath().substring(1), "text/javascript");
            case "GET /icon.svg" -> file(exchange, "icon.svg", "image/svg+xml");
            case "GET /api/setup" -> reply(exchange, 200, PageJson.setup(policy.sending(), fleet.prefix()));
            case "GET /api/events" -> events(exchange);
            case "POST /api/send" -> send(exchange, SendRequest::text);
            case "POST /api/control" -> send(exchange, SendRequest::control);
            case "GET /metrics" -> metrics(exchange);
            default -> throw new HttpError(404, "There is no such page; the console is at /.");
        }
    }

    private void events(HttpExchange exchange) throws IOException, InterruptedException {
        admit(pages);
        try {
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            // Without this header, nginx buffers the events.
            exchange.getResponseHeaders().set("X-Accel-Buffering", "no");
            exchange.sendResponseHeaders(200, 0);
            new EventStream(fleet, exchange.getResponseBody()).run();
        } finally {
            pages.release();
        }
    }

    private void metrics(HttpExchange exchange) throws IOException {
        admit(scrapes);
        try {
            exchange.getResponseHeaders().set("Content-Type", Metrics.CONTENT_TYPE);
            exchange.sendResponseHeaders(200, 0);
            Metrics.write(fleet.snapshot(), exchange.getResponseBody());
        } finally {
            scrapes.release();
        }
    }

    private void send(HttpExchange exchange, Function<JsonElement, SendRequest> reader)
            throws IOException, InterruptedException {
        policy.checkSending(exchange.getRequestHeaders());
        byte[] body = exchange.getRequestBody().readNBytes(Limits.PAYLOAD_BYTES + 1);
        if (body.length > Limits.PAYLOAD_BYTES) {
            throw new HttpError(413, "The request is larger than 64 KiB; send less.");
        }
        admit(sends);
        try {
            SendRequest request = reader.apply(Json.parse(Text.decode(body)));
            Message message = request.message();
            try (CommandSender sender = new CommandSender(access, new Topics(fleet.prefix(), request.id()), ANSWER)) {
                reply(
                        exchange,
                        200,
                        sender.send(message.topic(), message.bytes(), false)
                                .summary()
                                .toJson());
            }
        } catch (Refusal | BrokerException e) {
            throw new HttpError(e instanceof Refusal ? 400 : 502, String.valueOf(e.getMessage()));
        } finally {
            sends.release();
        }
    }

    private static void admit(Semaphore places) {
        if (!places.tryAcquire()) {
            throw new HttpError(503, "The console is serving too many at once; try again shortly.");
        }
    }

    private static void file(HttpExchange exchange, String name, String type) throws IOException {
        try (InputStream in = requireNonNull(WebConsole.class.getResourceAsStream(name))) {
            reply(exchange, 200, type + "; charset=utf-8", in.readAllBytes());
        }
    }

    private static void reply(HttpExchange exchange, int status, JsonObject json) throws IOException {
        reply(exchange, status, JSON, json.toString().getBytes(UTF_8));
    }

    private static void reply(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
