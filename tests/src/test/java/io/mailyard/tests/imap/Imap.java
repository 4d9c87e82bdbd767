package io.mailyard.tests.imap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** An IMAP client that writes exactly what it is told to. Its strings have one char for each byte. */
final class Imap implements AutoCloseable {
    private static final Pattern LITERAL = Pattern.compile("\\{(\\d+)}$");

    private Socket socket;
    private InputStream in;

    /** Connects from this loopback address, and leaves the greeting unread. */
    Imap(int port, String client) throws IOException {
        use(new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(client), 0));
    }

    /** Expects OK, and gives the untagged responses. */
    List<String> ok(String command) throws IOException {
        List<String> responses = ask(command);
        assertThat(responses.remove(responses.size() - 1)).as(command).startsWith("a OK");
        return responses;
    }

    /** The tagged response alone. */
    String status(String command) throws IOException {
        List<String> responses = ask(command);
        return responses.get(responses.size() - 1);
    }

    List<String> ask(String command) throws IOException {
        write("a " + command + "\r\n");
        return until("a ");
    }

    /** Up to and with the first response that begins so. */
    List<String> until(String start) throws IOException {
        List<String> responses = new ArrayList<>();
        do {
            responses.add(read());
            assertThat(responses).as("responses before a hang-up").doesNotContain("");
        } while (!responses.get(responses.size() - 1).startsWith(start));
        return responses;
    }

    /** One response with its literals. Empty once the server has hung up. */
    String read() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
            line.append((char) c);
        }
        line.setLength(Math.max(0, line.length() - 1));
        Matcher literal = LITERAL.matcher(line);
        return literal.find()
                ? line + "\r\n" + new String(in.readNBytes(Integer.parseInt(literal.group(1))), ISO_8859_1) + read()
                : line.toString();
    }

    void write(String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    }

    /** Text as a literal that needs no leave. */
    static String literal(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return "{" + bytes.length + "+}\r\n" + new String(bytes, ISO_8859_1);
    }

    /** The server's certificate is self-signed. */
    void shakeHands() throws IOException, GeneralSecurityException {
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, new TrustManager[] {new Trusting()}, null);
        use(tls.getSocketFactory().createSocket(socket, "127.0.0.1", socket.getPort(), true));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void use(Socket next) throws IOException {
        socket = next;
        socket.setSoTimeout(60_000);
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    private static final class Trusting implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
