package io.mailyard.mime;

import io.mailyard.mime.encoding.Lookahead;
import java.io.IOException;
import java.io.InputStream;

/**
 * Never ends a read just after the text of a delimiter.
 *
 * <p>There mime4j cannot see what surrounds the text, and takes it for a delimiter. Nested boundaries often extend
 * their parent's ({@code b} and {@code b_1}), and about one such line in a thousand would split a part in two.
 */
final class DelimiterSafeReads extends InputStream {
    /** How many bytes after the text mime4j needs to judge it. */
    private static final int CONTEXT = 4;

    private static final int MAX_RETREAT = 16;

    private final Lookahead content;
    private final String delimiter;

    DelimiterSafeReads(Lookahead content, String boundary) {
        this.content = content;
        delimiter = "--" + boundary;
    }

    @Override
    public int read() throws IOException {
        return content.read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = length;
        if (content.peek(length) >= 0) {
            while (length - count < MAX_RETREAT && endsJustAfterDelimiter(count)) {
                count--;
            }
        }
        return content.read(target, offset, count);
    }

    private boolean endsJustAfterDelimiter(int end) {
        return content.peek(Math.max(0, end - delimiter.length() - CONTEXT), end)
                .contains(delimiter);
    }
}
