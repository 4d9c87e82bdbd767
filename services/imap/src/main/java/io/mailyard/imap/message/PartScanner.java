package io.mailyard.imap.message;

import io.mailyard.mime.Boundaries;
import io.mailyard.mime.PartHeader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the parts of a mail in one pass. Each method leaves the cursor at an enclosing delimiter, or at the end. */
final class PartScanner {
    /** Clients parse BODYSTRUCTURE by recursion, and bound how deep they go. */
    static final int MAX_DEPTH = 20;

    static final int MAX_PARTS = 1000;

    private static final long MAX_HEADER_BYTES = 4 << 20;
    /** What a field costs to hold, beyond its text. */
    private static final int FIELD_OVERHEAD = 64;

    private static final Set<String> OPAQUE_ENCODINGS = Set.of("base64", "quoted-printable");

    private final MailCursor cursor;
    private final Set<String> openBoundaries = new HashSet<>();
    private int parts;
    private long headerBytes;

    private PartScanner(InputStream raw) {
        cursor = new MailCursor(raw);
    }

    static Part scan(InputStream raw) throws IOException {
        return new PartScanner(raw).part(PartHeader.PLAIN, 0);
    }

    private Part part(String defaultType, int depth) throws IOException {
        RawHeader head = cursor.readHead();
        parts++;
        headerBytes += head.end().offset()
                - head.start().offset()
                + (long) FIELD_OVERHEAD * head.block().fields().size();
        PartHeader declared = PartHeader.of(head.block(), defaultType);
        boolean message = declared.type().equals(PartHeader.MAIL);
        if (!message && !declared.isMultipart()) {
            return leaf(head, declared, declared.type());
        }
        // The grammar has no way to name these types without their structure, so what is not opened is just bytes.
        // RFC 2046 §5.2.1 forbids encoding a message; where it is, no range of the mail holds its parts.
        if (depth == MAX_DEPTH || isFull() || (message && OPAQUE_ENCODINGS.contains(declared.transferEncoding()))) {
            return leaf(head, declared, PartHeader.BINARY);
        }
        if (message) {
            Part enclosed = part(PartHeader.PLAIN, depth + 1);
            return new Part(head, declared, PartHeader.MAIL, List.of(enclosed), enclosed.end());
        }
        return multipart(head, declared, depth);
    }

    private Part leaf(RawHeader head, PartHeader declared, String type) throws IOException {
        return new Part(head, declared, type, List.of(), head.end().orLater(skipContent()));
    }

    private Part multipart(RawHeader head, PartHeader declared, int depth) throws IOException {
        String boundary = boundary(declared);
        if (boundary.isEmpty()) {
            return leaf(head, declared, PartHeader.PLAIN);
        }
        String defaultType = declared.type().equals("multipart/digest") ? PartHeader.MAIL : PartHeader.PLAIN;
        String closing = boundary + "--";
        boolean sharedWithParent = !openBoundaries.add(boundary);
        List<Part> children = new ArrayList<>();
        MailOffset end = head.end().orLater(skipContent());
        // Parts after the closing delimiter count, as they do for the API: some senders close after each part.
        for (String line = cursor.afterHyphens();
                line.equals(boundary) || line.equals(closing);
                line = cursor.afterHyphens()) {
            cursor.skipLine();
            if (line.equals(boundary) && !isFull()) {
                Part child = part(defaultType, depth + 1);
                children.add(child);
                end = child.end();
            } else {
                end = skipContent();
                if (sharedWithParent) {
                    break;
                }
            }
        }
        if (!sharedWithParent) {
            openBoundaries.remove(boundary);
        }
        // The grammar demands a part. Served as text, the content is at least readable.
        return new Part(head, declared, children.isEmpty() ? PartHeader.PLAIN : declared.type(), children, end);
    }

    private String boundary(PartHeader declared) throws IOException {
        String boundary = declared.parameters().octets("boundary").strip();
        if (Boundaries.opensPart(cursor.ahead(), boundary)) {
            return boundary;
        }
        return Boundaries.guess(cursor.ahead())
                .filter(guess -> !isDelimiter(guess))
                .orElse(boundary);
    }

    private MailOffset skipContent() throws IOException {
        return cursor.skipContent(this::isDelimiter);
    }

    private boolean isDelimiter(String afterHyphens) {
        return openBoundaries.contains(afterHyphens)
                || (afterHyphens.endsWith("--")
                        && openBoundaries.contains(afterHyphens.substring(0, afterHyphens.length() - 2)));
    }

    private boolean isFull() {
        return parts > MAX_PARTS || headerBytes > MAX_HEADER_BYTES;
    }
}
