package io.mailyard.bench.load;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Sends single mails of 4 KiB, where starting a program for each would take longer than the mail does. */
public final class SmtpClient implements AutoCloseable {
    public static final String DOMAIN = "mailyard.test";

    static final String HOST = "client.test";
    static final String SENDER = "sender@" + HOST;

    private static final String BODY = ("x".repeat(78) + "\r\n").repeat(SampleMail.SMALL.bytes() / 80);

    private final Socket socket;
    private final BufferedReader replies;

    public SmtpClient(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
        expect("220");
        say("HELO " + HOST, "250");
    }

    public static String address(String name) {
        return name + "@" + DOMAIN;
    }

    public void send(String name, String subject) throws IOException {
        send(List.of(name), subject);
    }

    public void send(List<String> names, String subject) throws IOException {
        sendRaw(
                names,
                String.join(
                        "\r\n",
                        "From: <" + SENDER + ">",
                        "Message-ID: <" + System.nanoTime() + "@" + HOST + ">",
                        "Subject: " + subject,
                        "",
                        BODY));
    }

    /** The mail's lines end in CRLF, and none begins with a dot. */
    public void sendRaw(List<String> names, String mail) throws IOException {
        say("MAIL FROM:<" + SENDER + ">", "250");
        for (String name : names) {
            say("RCPT TO:<" + address(name) + ">", "250");
        }
        say("DATA", "354");
        say(mail + ".", "250");
    }

    @Override
    public void close() throws IOException {
        try (socket) {
            say("QUIT", "221");
        }
    }

    private void say(String text, String code) throws IOException {
        socket.getOutputStream().write((text + "\r\n").getBytes(StandardCharsets.US_ASCII));
        expect(code);
    }

    private void expect(String code) throws IOException {
        String reply = replies.readLine();
        if (reply == null || !reply.startsWith(code + " ")) {
            throw new IOException("SMTP should have answered " + code + ", and said: " + reply);
        }
    }
}
