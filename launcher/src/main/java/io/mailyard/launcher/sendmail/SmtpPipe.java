package io.mailyard.launcher.sendmail;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;

/** {@code sendmail -bs}, which Symfony and Laravel use: the caller speaks SMTP itself, through this process. */
public final class SmtpPipe {
    private static final int LAST_REPLY_TIMEOUT_MILLIS = 15_000;

    private SmtpPipe() {}

    /** Returns when the server closes the connection. */
    public static void connect(InetSocketAddress server, InputStream commands, OutputStream replies) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(server, SmtpClient.CONNECT_TIMEOUT_MILLIS);
            Thread sending = new Thread(() -> send(commands, socket), "commands");
            sending.setDaemon(true);
            sending.start();
            socket.getInputStream().transferTo(replies);
        } catch (IOException e) {
            throw new LaunchException(
                    "The SMTP session broke off (" + e.getMessage()
                            + "). Each line must end in CRLF, and a mail in a lone dot.",
                    e);
        }
    }

    private static void send(InputStream commands, Socket socket) {
        try {
            commands.transferTo(socket.getOutputStream());
            // Hanging up now would lose the replies that are still to come. After the caller's own QUIT this is not
            // read.
            socket.getOutputStream().write("QUIT\r\n".getBytes(US_ASCII));
            // The input may have ended in the middle of a mail, for whose end the server would wait.
            Thread.sleep(LAST_REPLY_TIMEOUT_MILLIS);
            socket.close();
        } catch (IOException | InterruptedException e) {
            // The server has closed the connection, and its last reply says why.
        }
    }
}
