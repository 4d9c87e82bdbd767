package io.mailyard.tests.submission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.Base64;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** A submission client that has done STARTTLS, for what swaks cannot do: pause, and go on after a refusal. */
public final class Client implements AutoCloseable {
    private Socket socket;
    private BufferedReader replies;

    public Client(int port, String from) throws IOException, GeneralSecurityException {
        this(port, from, "");
    }

    Client(int port, String from, String proxyHeader) throws IOException, GeneralSecurityException {
        use(new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(from), 0));
        socket.getOutputStream().write(proxyHeader.getBytes(UTF_8));
        assertThat(reply()).startsWith("220");
        assertThat(ask("STARTTLS")).startsWith("220");
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, new TrustManager[] {new SelfSignedWillDo()}, null);
        use(tls.getSocketFactory().createSocket(socket, "localhost", port, true));
        assertThat(ask("EHLO client.test")).contains("AUTH PLAIN LOGIN");
    }

    public String logIn(String user, String password) throws IOException {
        return ask("AUTH PLAIN " + Base64.getEncoder().encodeToString(("\0" + user + "\0" + password).getBytes(UTF_8)));
    }

    public String ask(String line) throws IOException {
        socket.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
        return reply();
    }

    /** Null once the server has hung up. */
    String reply() throws IOException {
        String line = replies.readLine();
        return line != null && line.startsWith("-", 3) ? line + "\n" + reply() : line;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void use(Socket next) throws IOException {
        socket = next;
        socket.setSoTimeout(30_000);
        replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    private static final class SelfSignedWillDo implements X509TrustManager {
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
