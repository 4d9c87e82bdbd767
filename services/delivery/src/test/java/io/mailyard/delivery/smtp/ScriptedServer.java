package io.mailyard.delivery.smtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import io.mailyard.mailports.tls.ServerKeys;
import io.mailyard.mailports.tls.TlsSettings;
import io.mailyard.settings.Settings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** An SMTP server on loopback that accepts everything, but for the replies that a test gives it. */
final class ScriptedServer implements AutoCloseable {
    static final ServerKeys KEYS = new TlsSettings(new Settings(Map.of())).keysFor(new DomainName("relay.test"));
    static final String GREETING = "(greeting)";
    static final String END_OF_DATA = "(end of data)";
    /** As a reply's end: hang up after it. */
    static final String HANG_UP = "(hang up)";

    static final String SILENCE = "(silence)";

    private static final SSLContext TLS = KEYS.newContext();

    /** Those that came over TLS start with "tls ". */
    final List<String> commands = new CopyOnWriteArrayList<>();
    /** As they were on the wire, with a char for each byte. */
    final List<String> mails = new CopyOnWriteArrayList<>();

    private final Map<String, String> replies = new ConcurrentHashMap<>();
    private final ServerSocket listener;
    private volatile boolean implicitTls;

    ScriptedServer(String address, int port) throws IOException {
        listener = new ServerSocket(port, 10, InetAddress.getByName(address));
        offering("STARTTLS", "AUTH PLAIN", "8BITMIME", "SMTPUTF8", "SIZE 0");
        on("STARTTLS", "220 Go on").on("AUTH", "235 Welcome").on("DATA", "354 Go on");
        on(GREETING, "220 Hello").on(END_OF_DATA, "250 2.0.0 Queued");
        Thread thread = new Thread(this::serve, "scripted-smtp");
        thread.setDaemon(true);
        thread.start();
    }

    ScriptedServer on(String commandStart, String reply) {
        replies.put(commandStart, reply);
        return this;
    }

    ScriptedServer offering(String... extensions) {
        return on(
                "EHLO",
                Stream.of(extensions)
                        .map(extension -> "250-" + extension + "\r\n")
                        .collect(Collectors.joining("", "250-Hello\r\n", "250 HELP")));
    }

    void useImplicitTls() {
        implicitTls = true;
    }

    int port() {
        return listener.getLocalPort();
    }

    private void serve() {
        while (!listener.isClosed()) {
            try (Socket socket = listener.accept()) {
                Socket start = implicitTls ? secured(socket) : socket;
                if (answer(start, GREETING)) {
                    converse(start);
                }
            } catch (IOException clientLeft) {
                // The next client gets its turn.
            }
        }
    }

    private void converse(Socket socket) throws IOException {
        InputStream in = new BufferedInputStream(socket.getInputStream());
        while (true) {
            String command = new String(line(in).getBytes(ISO_8859_1), UTF_8).strip();
            commands.add((socket instanceof SSLSocket ? "tls " : "") + command);
            if (!answer(socket, command)) {
                return;
            }
            if (command.equals("STARTTLS") && replyTo(command).startsWith("220")) {
                converse(secured(socket));
                return;
            }
            if (command.equals("DATA") && replyTo(command).startsWith("354")) {
                StringBuilder mail = new StringBuilder();
                for (String line = line(in); !line.equals(".\r\n"); line = line(in)) {
                    mail.append(line);
                }
                mails.add(mail.toString());
                if (!answer(socket, END_OF_DATA)) {
                    return;
                }
            }
        }
    }

    private boolean answer(Socket socket, String command) throws IOException {
        String reply = replyTo(command);
        String words = reply.replace(HANG_UP, "").replace(SILENCE, "");
        if (!words.isEmpty()) {
            socket.getOutputStream().write((words + "\r\n").getBytes(UTF_8));
        }
        return !reply.endsWith(HANG_UP);
    }

    private String replyTo(String command) {
        return replies.keySet().stream()
                .filter(command::startsWith)
                .findFirst()
                .map(replies::get)
                .orElse("250 OK");
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.append((char) next);
            if (next == '\n') {
                return line.toString();
            }
        }
        throw new IOException("The client left");
    }

    private static Socket secured(Socket socket) throws IOException {
        return TLS.getSocketFactory().createSocket(socket, null, true);
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
