package io.mailyard.ingestion;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** Sends exactly what it is told to, which no mail library will. */
public final class SmtpClient implements AutoCloseable {
    private Socket socket;
    private BufferedReader replies;

    SmtpClient(int port) throws IOException {
        use(new Socket(InetAddress.getLoopbackAddress(), port));
    }

    /** One byte a character. */
    public void write(String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    }

    /** The reply's lines, joined by LF; empty when the server has hung up. */
    public String reply() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line = replies.readLine(); line != null; line = replies.readLine()) {
            lines.add(line);
            if (line.charAt(3) == ' ') {
                break;
            }
        }
        return String.join("\n", lines);
    }

    public String ask(String command) throws IOException {
        socket.getOutputStream().write((command + "\r\n").getBytes(UTF_8));
        return reply();
    }

    public void envelope(String... recipients) throws IOException {
        assertThat(ask("MAIL FROM:<sender@x.test>")).startsWith("250 ");
        for (String recipient : recipients) {
            assertThat(ask("RCPT TO:<" + recipient + ">")).startsWith("250 ");
        }
    }

    public void beginData(String... recipients) throws IOException {
        envelope(recipients);
        assertThat(ask("DATA")).startsWith("354 ");
    }

    /** Writes the content as it is, then the final dot. */
    public String endData(String content) throws IOException {
        write(content + ".\r\n");
        return reply();
    }

    public String send(String content) throws IOException {
        beginData("a@temp.mailyard.test");
        return endData(content);
    }

    /** One byte a character. */
    public String chunk(String content, boolean last) throws IOException {
        write("BDAT " + content.length() + (last ? " LAST" : "") + "\r\n" + content);
        return reply();
    }

    public void endOutput() throws IOException {
        socket.shutdownOutput();
    }

    /** Checks the certificate against the name, as a careful client does. */
    public void shakeHands(SSLSocketFactory sockets, String name, String protocol) throws IOException {
        SSLSocket tls = (SSLSocket) sockets.createSocket(socket, name, socket.getPort(), true);
        SSLParameters parameters = tls.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        parameters.setProtocols(new String[] {protocol});
        tls.setSSLParameters(parameters);
        tls.startHandshake();
        use(tls);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void use(Socket next) throws IOException {
        socket = next;
        socket.setSoTimeout(20_000);
        socket.setTcpNoDelay(true);
        replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }
}
