package lcdagent.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLServerSocket;
import lcdagent.net.Tls;

/** Self-signed keys made for one test run: "server" for localhost, "client", and "stranger". */
public final class Certificates {
    private static final String PASSWORD = "changeit";

    private final Path folder;
    private KeyStore store;

    public Certificates(Path folder) throws Exception {
        this.folder = folder;
        add("server", "-keyalg", "EC", "-dname", "CN=server", "-ext", "san=dns:localhost");
        add("client", "-keyalg", "RSA", "-dname", "CN=client", "-ext", "san=dns:localhost");
        add("stranger", "-keyalg", "EC", "-dname", "CN=stranger", "-ext", "san=dns:localhost");
    }

    /** Makes name.pem and name.key, with these options of keytool's. */
    public void add(String name, String... options) throws Exception {
        Path file = file("keys.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                name,
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD));
        command.addAll(List.of(options));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        Files.writeString(file(name + ".pem"), certificate(name));
        Files.writeString(file(name + ".key"), key(name));
    }

    /** Such as client.pem or client.key. */
    public Path file(String name) {
        return folder.resolve(name);
    }

    String certificate(String name) {
        try {
            return pem("CERTIFICATE", store.getCertificate(name).getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    String key(String name) {
        return pem("PRIVATE KEY", pkcs8(name));
    }

    public byte[] pkcs8(String name) {
        try {
            return store.getKey(name, PASSWORD.toCharArray()).getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label + "-----\n";
    }

    ServerSocket listen(int port) throws IOException {
        SSLServerSocket socket =
                (SSLServerSocket) Tls.context(file("client.pem"), file("server.pem"), file("server.key"))
                        .getServerSocketFactory()
                        .createServerSocket(port, 50, InetAddress.getLoopbackAddress());
        socket.setNeedClientAuth(true);
        return socket;
    }
}
