package io.mailyard.bench.load;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** An IMAP client for commands whose answers have no literals. */
public final class ImapClient implements AutoCloseable {
    private final Socket socket;
    private final BufferedReader responses;

    public ImapClient(int port, String address, String password) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(120_000);
        responses = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
        run("LOGIN " + address + " " + password);
    }

    /** Gives the milliseconds until its OK. */
    public double run(String command) throws IOException {
        long began = System.nanoTime();
        say("a " + command);
        readUntil("a OK");
        return (System.nanoTime() - began) / 1e6;
    }

    public void say(String line) throws IOException {
        socket.getOutputStream().write((line + "\r\n").getBytes(StandardCharsets.US_ASCII));
    }

    public void readUntil(String start) throws IOException {
        for (String line = ""; !line.startsWith(start); ) {
            line = responses.readLine();
            if (line == null || line.startsWith("a NO") || line.startsWith("a BAD")) {
                throw new IOException("IMAP should have said " + start + ", and said: " + line);
            }
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
