package io.mailyard.ingestion.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mailyard.ingestion.session.Connection;
import io.mailyard.ingestion.session.Reply;
import java.io.ByteArrayOutputStream;

/**
 * Passes on the one-line replies that SubEtha's loop makes by itself: the greeting, and those to a line that is
 * unknown, too long or not UTF-8. The errors lack the status code that RFC 2034 promises for every reply.
 */
final class LoopReplies extends ByteArrayOutputStream {
    private final Connection connection;

    LoopReplies(Connection connection) {
        this.connection = connection;
    }

    /** SubEtha flushes after each reply. */
    @Override
    public void flush() {
        if (size() == 0) {
            return;
        }
        String line = toString(US_ASCII).strip();
        reset();
        int code = Integer.parseInt(line, 0, 3, 10);
        connection.send(new Reply(code, code >= 500 ? "5.5.2" : "", line.substring(4)));
    }
}
