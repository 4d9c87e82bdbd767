package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Base64;
import java.util.List;

/** An SMTP client that writes exactly what it is told to. */
public final class Smtp implements AutoCloseable {
    private final Socket socket;
    private final BufferedReader replies;
    private final String capabilities;

    public Smtp(int port) {
        this(port, "127.0.0.1");
    }

    /** Connects from this loopback address. */
    public Smtp(int port, String client) {
        this(port, client, "");
    }

    private Smtp(int port, String client, String proxyHeader) {
        try {
            socket = new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(client), 0);
            socket.setSoTimeout(30_000);
            socket.setTcpNoDelay(true);
            replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        write(proxyHeader.getBytes(UTF_8));
        assertThat(reply()).startsWith("220");
        capabilities = command("EHLO client.test");
    }

    /** Connects as the load balancer does for this client. */
    public static Smtp proxied(int port, String client) {
        return new Smtp(port, Installations.LOAD_BALANCER, "PROXY TCP4 " + client + " 127.0.0.1 51000 25\r\n");
    }

    public String capabilities() {
        return capabilities;
    }

    /** Gives the reply to AUTH PLAIN. */
    public String logIn(String user) {
        return command("AUTH PLAIN " + Base64.getEncoder().encodeToString(("\0" + user + "\0any").getBytes(UTF_8)));
    }

    public String send(String from, List<String> to, String raw) {
        return send(from, to, raw.getBytes(UTF_8));
    }

    /** Gives the reply to the data, or else the first refusal. The bytes must be dot-stuffed already. */
    public String send(String from, List<String> to, byte[] raw) {
        String reply = command("MAIL FROM:<" + from + "> SMTPUTF8");
        for (int i = 0; i < to.size() && reply.startsWith("250"); i++) {
            reply = command("RCPT TO:<" + to.get(i) + ">");
        }
        if (reply.startsWith("250")) {
            reply = command("DATA");
        }
        if (!reply.startsWith("354")) {
            command("RSET");
            return reply;
        }
        write(raw);
        return command(".");
    }

    public String command(String line) {
        write((line + "\r\n").getBytes(UTF_8));
        return reply();
    }

    public void write(byte[] bytes) {
        try {
            socket.getOutputStream().write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One reply, of however many lines. */
    public String reply() {
        try {
            String line = replies.readLine();
            if (line == null) {
                throw new IOException("The server hung up");
            }
            return line.startsWith("-", 3) ? line + "\n" + reply() : line;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
