package io.mailyard.mime.encoding;

import java.io.IOException;
import java.io.InputStream;

/** Turns CR CR LF into CR LF. A sendmail that puts a CR before every LF makes the former of a mail that had the latter. */
public final class RegularLineEnds extends InputStream {
    private final Lookahead source;

    /** Only a binary part has a NUL, and its bytes are no lines. */
    private boolean binary;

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
                binary |= target[at] == 0;
                if (target[at] != '\r' || binary || !endsLineAgain(target, at + 1, end)) {
                    target[offset + kept++] = target[at];
                }
            }
        }
        return kept;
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
