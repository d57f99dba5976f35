package lcdagent.net;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/**
 * Makes a TLS context from certificate and key files in PEM format. A file that cannot be used causes a {@link Refusal}
 * that names the file.
 */
public final class Tls {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----([^-]*+)-----END");

    private static final Map<String, String> SIGNATURES =
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");

    private Tls() {}

    /** The PEM files for TLS, each optional: the authorities to trust, and the client's own certificate and key. */
    public record Pems(
            @Nullable Path authorities,
            @Nullable Path certificate,
            @Nullable Path key) {
        public static final Pems NONE = new Pems(null, null, null);

        /** Returns these TLS files, with each one that is missing filled in from {@code others}. */
        public Pems or(Pems others) {
            return new Pems(
                    authorities != null ? authorities : others.authorities,
                    certificate != null ? certificate : others.certificate,
                    key != null ? key : others.key);
        }

        public @Nullable SSLContext context() {
            return Tls.context(authorities, certificate, key);
        }
    }

    /**
     * Builds a TLS context from the given PEM files. Returns null if no file is given, so that Java's defaults apply.
     */
    public static @Nullable SSLContext context(
            @Nullable Path authorities, @Nullable Path certificate, @Nullable Path key) {
        if ((certificate == null) != (key == null)) {
            throw new Refusal("mutual TLS needs both a certificate file and a key file; add the other");
        }
        if (authorities == null && certificate == null) {
            return null;
        }
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    certificate == null || key == null ? null : identity(certificate, key),
                    authorities == null ? null : trust(authorities),
                    null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new Refusal("the certificates cannot be used (" + e.getMessage()
                    + "); check that the certificate file has the client's own first");
        }
    }

    /**
     * Starts TLS on a connected socket, and verifies the server's certificate and host name.
     *
     * @param context the TLS settings, or null to trust the system's certificate authorities
     */
    public static Socket secure(Socket tcp, String host, int port, @Nullable SSLContext context) throws IOException {
        SSLSocket socket = ServerTrust.strict(tcp, host, port, context);
        socket.startHandshake();
        return socket;
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static TrustManager[] trust(Path file) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate authority : certificates(file)) {
            store.setCertificateEntry("authority " + store.size(), authority);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return new TrustManager[] {new ServerTrust((X509ExtendedTrustManager) factory.getTrustManagers()[0])};
    }

    private static KeyManager[] identity(Path certificate, Path key) throws GeneralSecurityException, IOException {
        List<Certificate> chain = certificates(certificate);
        KeyStore store = emptyStore();
        PrivateKey secret = privateKey(key, chain.getFirst().getPublicKey());
        if (!arePair(secret, chain.getFirst().getPublicKey())) {
            throw new Refusal(key + " is not the key of " + certificate + "; give the key that belongs to it");
        }
        store.setKeyEntry("client", secret, new char[0], chain.toArray(Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, new char[0]);
        return factory.getKeyManagers();
    }

    /**
     * Checks that a private key belongs to a certificate's public key, by signing a byte and verifying the signature. A
     * key that is not RSA, EC or EdDSA passes unchecked, and the server then judges it.
     */
    private static boolean arePair(PrivateKey secret, PublicKey mate) throws GeneralSecurityException {
        String algorithm = SIGNATURES.get(mate.getAlgorithm());
        if (algorithm == null) {
            return true;
        }
        Signature signature = Signature.getInstance(algorithm);
        signature.initSign(secret);
        signature.update((byte) 0);
        byte[] signed = signature.sign();
        signature.initVerify(mate);
        signature.update((byte) 0);
        return signature.verify(signed);
    }

    private static List<Certificate> certificates(Path file) {
        List<Certificate> found = new ArrayList<>();
        Matcher block = BLOCK.matcher(Text.decode(UserFiles.read(file)));
        while (block.find()) {
            try {
                if (block.group(1).equals("CERTIFICATE")) {
                    found.add(CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(bytes(block, file))));
                }
            } catch (CertificateException e) {
                throw damaged(file);
            }
        }
        if (found.isEmpty()) {
            throw new Refusal(file + " holds no certificate; give a PEM file with a BEGIN CERTIFICATE line");
        }
        return found;
    }

    private static byte[] bytes(Matcher block, Path file) {
        try {
            return Base64.getMimeDecoder().decode(block.group(2));
        } catch (IllegalArgumentException e) {
            throw damaged(file);
        }
    }

    private static Refusal damaged(Path file) {
        return new Refusal(file + " is damaged; copy it again");
    }

    private static PrivateKey privateKey(Path file, PublicKey mate) {
        String pem = Text.decode(UserFiles.read(file));
        if (pem.contains("ENCRYPTED PRIVATE KEY") || pem.contains("4,ENCRYPTED")) {
            throw new Refusal(file + " has a passphrase; remove it with openssl pkey -in " + file + " -out plain.key");
        }
        Matcher block = BLOCK.matcher(pem);
        while (block.find()) {
            if (block.group(1).endsWith("PRIVATE KEY")) {
                byte[] der =
                        block.group(1).equals("PRIVATE KEY") ? bytes(block, file) : asPkcs8(bytes(block, file), mate);
                try {
                    return KeyFactory.getInstance(mate.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(der));
                } catch (GeneralSecurityException e) {
                    throw new Refusal(file + " is not an " + mate.getAlgorithm()
                            + " key, as the certificate needs; give the key that belongs to it");
                }
            }
        }
        throw new Refusal(file + " holds no key; give a PEM file with a BEGIN PRIVATE KEY line");
    }

    /**
     * Converts a private key from OpenSSL's older RSA or EC format to PKCS #8, the only format that Java reads. PKCS #8
     * is the older format preceded by an algorithm identifier, which is copied from the public key.
     */
    private static byte[] asPkcs8(byte[] bare, PublicKey mate) {
        byte[] info = mate.getEncoded();
        int algorithm = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(new byte[] {0x02, 1, 0});
        body.write(info, algorithm, 2 + info[algorithm + 1]);
        body.writeBytes(der(0x04, bare));
        return der(0x30, body.toByteArray());
    }

    private static byte[] der(int tag, byte[] content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.length > 0xFF) {
            out.write(0x82);
            out.write(content.length >> 8);
        } else if (content.length > 0x7F) {
            out.write(0x81);
        }
        out.write(content.length);
        out.writeBytes(content);
        return out.toByteArray();
    }
}
