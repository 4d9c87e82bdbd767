package io.mailyard.ingestion.server;

import io.mailyard.ingestion.session.SmtpSession;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * Feeds SubEtha's command loop, never past the end of a line. Whatever follows a command is thus still in the
 * connection's buffer, for DATA to read in bulk or for STARTTLS to discard.
 */
final class CommandLines extends InputStream {
    private final SmtpSession smtp;
    private byte last;

    CommandLines(SmtpSession smtp) {
        this.smtp = smtp;
    }

    @Override
    public int read(byte[] line, int offset, int length) {
        ByteBuffer input = smtp.connection().input();
        if (!(input.hasRemaining() ? smtp.goesOn() : smtp.awaitInput())) {
            return -1;
        }
        int count = 0;
        while (count < length && input.hasRemaining()) {
            // Commands typed into netcat end in a bare LF, which SubEtha would wait on in silence.
            boolean bareLf = input.get(input.position()) == '\n' && last != '\r';
            last = bareLf ? (byte) '\r' : input.get();
            line[offset + count++] = last;
            if (last == '\n') {
                break;
            }
        }
        return count;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
}
