package io.mailyard.mime.encoding;

import java.io.IOException;
import java.io.InputStream;

/** Turns CR CR LF into CR LF. A sendmail that puts a CR before every LF makes the former of a mail that had the latter. */
public final class RegularLineEnds extends InputStream {
    /** With a regular line end, so the mail has not been through such a sendmail. */
    private static final String BINARY_PART = ": binary\r\n";

    private final Lookahead source;

    /** From a NUL or a binary part's header on, the bytes are no lines. */
    private boolean binary;

    private int matched;

    public RegularLineEnds(InputStream source) {
        this.source = new Lookahead(source);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int kept = 0;
        while (kept == 0 && length > 0) {
            int count = source.read(target, offset, length);
            if (count < 0 || binary) {
                return count;
            }
            int end = offset + count;
            for (int at = offset; at < end; at++) {
                // Most bytes can neither begin what is looked for nor be dropped.
                if (matched == 0 && target[at] >= ' ' && target[at] != ':') {
                    target[offset + kept++] = target[at];
                    continue;
                }
                matched = (target[at] | 0x20) == (BINARY_PART.charAt(matched) | 0x20)
                        ? (matched + 1) % BINARY_PART.length()
                        : 0;
                binary |= target[at] == 0 || (matched == BINARY_PART.length() - 1 && endsWithLf(target, at + 1, end));
                if (target[at] != '\r' || binary || !endsLineAgain(target, at + 1, end)) {
                    target[offset + kept++] = target[at];
                }
            }
        }
        return kept;
    }

    private boolean endsWithLf(byte[] read, int at, int end) throws IOException {
        return (at < end ? read[at] : source.peek(0)) == '\n';
    }

    /** Whether one or two more CRs follow, and then an LF. */
    private boolean endsLineAgain(byte[] read, int from, int end) throws IOException {
        for (int at = from; at < from + 3; at++) {
            int next = at < end ? read[at] : source.peek(at - end);
            if (next != '\r') {
                return next == '\n' && at > from;
            }
        }
        return false;
    }
}
