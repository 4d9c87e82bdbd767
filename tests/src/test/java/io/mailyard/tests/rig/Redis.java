package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;

public record Redis(String url) {
    /** Runs an inline command and gives the reply as Redis wrote it. */
    public String run(String command) {
        URI at = URI.create(url);
        try (var socket = new Socket(at.getHost(), at.getPort())) {
            socket.setSoTimeout(10_000);
            String script = "AUTH " + at.getUserInfo().substring(1) + "\r\n" + command + "\r\nQUIT\r\n";
            socket.getOutputStream().write(script.getBytes(UTF_8));
            String replies = new String(socket.getInputStream().readAllBytes(), UTF_8);
            return replies.substring("+OK\r\n".length(), replies.length() - "+OK\r\n".length())
                    .strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
