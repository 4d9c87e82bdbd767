package io.mailyard.mime;

import io.mailyard.mime.encoding.Lookahead;
import java.io.IOException;
import java.util.Optional;

/** Finds the boundary that a multipart really uses, which is not always the one that it declares. */
public final class Boundaries {
    /** RFC 2046 §5.1.1 allows 70 characters. Senders go beyond that, but not beyond a line. */
    public static final int MAX_LENGTH = 998;

    private static final int WINDOW = 32 * 1024;

    private Boundaries() {}

    /** Whether a part opens with this boundary near the start of the content. */
    public static boolean opensPart(Lookahead content, String boundary) throws IOException {
        for (int line = 0; line < WINDOW && content.peek(line) >= 0; line = content.endOfLine(line, WINDOW)) {
            if (!boundary.isEmpty() && boundaryAt(content, line).equals(boundary.strip())) {
                return true;
            }
        }
        return false;
    }

    /** The first line near the start that is shaped like a delimiter and has a part's header under it. */
    public static Optional<String> guess(Lookahead content) throws IOException {
        for (int line = 0; line < WINDOW && content.peek(line) >= 0; line = content.endOfLine(line, WINDOW)) {
            String boundary = boundaryAt(content, line);
            if (!boundary.isEmpty()) {
                int next = content.endOfLine(line, line + MAX_LENGTH);
                if (content.peek(next, content.endOfLine(next, next + 8)).equalsIgnoreCase("Content-")) {
                    return Optional.of(boundary);
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the content goes on past what the other methods look at. */
    static boolean mayOpenLater(Lookahead content) throws IOException {
        return content.peek(WINDOW) >= 0;
    }

    private static String boundaryAt(Lookahead content, int line) throws IOException {
        if (content.peek(line) != '-' || content.peek(line + 1) != '-') {
            return "";
        }
        return content.peek(line + 2, content.endOfLine(line, line + MAX_LENGTH))
                .strip();
    }
}
