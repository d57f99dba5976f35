package lcdagent.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A web server on loopback that answers with whatever bytes a test gives it, well-formed or not. */
public final class WebServer implements AutoCloseable {
    public interface Answer {
        void write(String request, OutputStream out) throws IOException, InterruptedException;
    }

    /** Each with its headers and its body. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    public final AtomicInteger openConnections = new AtomicInteger();
    public volatile Answer answer;
    private final ServerSocket socket;

    public WebServer(Answer answer) throws IOException {
        this("127.0.0.1", answer);
    }

    public WebServer(String loopback, Answer answer) throws IOException {
        socket = new ServerSocket(0, 50, InetAddress.ofLiteral(loopback));
        this.answer = answer;
        Thread.ofPlatform().daemon().name("web-server").start(this::accept);
    }

    /** The head is the status, and any further header lines. */
    public static Answer answer(String head, String body) {
        return answer(head, body.getBytes(UTF_8));
    }

    public static Answer answer(String head, byte[] body) {
        return (_, out) -> {
            ByteArrayOutputStream whole = new ByteArrayOutputStream();
            whole.writeBytes("HTTP/1.1 %s\r\nContent-Length: %d\r\n\r\n"
                    .formatted(head.replace("\n", "\r\n"), body.length)
                    .getBytes(UTF_8));
            whole.writeBytes(body);
            whole.writeTo(out);
        };
    }

    public static Answer ok(String body) {
        return answer("200 OK", body);
    }

    public int port() {
        return socket.getLocalPort();
    }

    public String address() {
        return "127.0.0.1:" + port();
    }

    public String url(String path) {
        return "http://" + address() + path;
    }

    private void accept() {
        try {
            while (true) {
                Socket client = socket.accept();
                openConnections.incrementAndGet();
                Thread.ofPlatform().daemon().name("web-server").start(() -> serve(client));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void serve(Socket client) {
        try (client) {
            String request = read(client.getInputStream());
            requests.add(request);
            answer.write(request, client.getOutputStream());
        } catch (IOException | InterruptedException gone) {
            // The client has hung up.
        } finally {
            openConnections.decrementAndGet();
        }
    }

    private static String read(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            byte[] one = in.readNBytes(1);
            if (one.length == 0 || (head.isEmpty() && !Character.isLetter(one[0]))) {
                throw new IOException("not HTTP");
            }
            head.append(new String(one, ISO_8859_1));
        }
        Matcher length = Pattern.compile("Content-Length: (\\d+)").matcher(head);
        return head + new String(in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0), UTF_8);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
