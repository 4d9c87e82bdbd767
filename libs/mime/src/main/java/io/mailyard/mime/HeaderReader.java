package io.mailyard.mime;

import io.mailyard.mime.encoding.Lookahead;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Reads a header block and leaves the stream at the body.
 *
 * <p>A line that is no field is either a fold that lost its indent or a body that lost its blank line, and only the
 * lines after it can tell which. mime4j cannot look that far, and so loses one or the other.
 */
public final class HeaderReader {
    private static final int MAX_FIELDS = 10_000;
    private static final int MAX_VALUE = 1 << 20;
    private static final int MAX_TOTAL = 4 << 20;
    private static final int MAX_NAME = 998;
    private static final int WINDOW = 16 * 1024;

    /** The fields that the parser acts on. The first of each is kept even when the block is over its bounds. */
    private static final Set<String> ESSENTIAL = Set.of(
            "from",
            "to",
            "cc",
            "reply-to",
            "subject",
            "date",
            "message-id",
            "in-reply-to",
            "references",
            "mime-version",
            "content-type",
            "content-transfer-encoding",
            "content-disposition",
            "content-id");

    private final Lookahead in;
    private final Faults faults;
    private final List<HeaderBlock.Field> fields = new ArrayList<>();
    private final Set<String> essentialsKept = new HashSet<>();
    private final StringBuilder value = new StringBuilder();
    private String name = "";
    private int total;
    private boolean fieldsFollow;

    private HeaderReader(Lookahead in, Faults faults) {
        this.in = in;
        this.faults = faults;
    }

    /** Never takes a line that starts with two hyphens, so it may run on a stream that goes on past the part. */
    public static HeaderBlock read(Lookahead in) throws IOException {
        return read(in, new Faults());
    }

    static HeaderBlock read(Lookahead in, Faults faults) throws IOException {
        HeaderReader reader = new HeaderReader(in, faults);
        boolean more = true;
        while (more) {
            more = reader.readLine();
        }
        reader.endField();
        return new HeaderBlock(reader.fields);
    }

    private boolean readLine() throws IOException {
        // Not only on the first line: a file's first line comes second once an SMTP server has added its Received.
        if (in.peek(0) == 0xef && in.peek(1) == 0xbb && in.peek(2) == 0xbf) {
            in.advance(3);
        }
        if ((in.peek(0) == 0xff && in.peek(1) == 0xfe) || (in.peek(0) == 0xfe && in.peek(1) == 0xff)) {
            faults.add("The mail is in UTF-16, so its headers were taken for text.");
            return false;
        }
        if (endsBlock(0)) {
            in.advance(in.endOfLine(0, 3));
            return false;
        }
        // The first field has nothing to continue, so an indent there is a slip.
        if (name.isEmpty() && isBlank(in.peek(0)) && colonOfField(1) > 0 && hasWellKnownFieldAhead()) {
            in.advance(1);
        }
        int colon = colonOfField(0);
        if (colon > 0) {
            endField();
            name = in.peek(0, colon).strip();
            fieldsFollow &= !isWellKnown(name);
            in.advance(colon + 1);
        } else if (isMboxSeparator()) {
            in.advance(in.endOfLine(0, MAX_NAME));
            return true;
        } else if (name.isEmpty() || !isBlank(in.peek(0))) {
            if (!isUnindentedFold()) {
                return false;
            }
            value.append(' ');
        }
        appendRestOfLine();
        return true;
    }

    private void appendRestOfLine() throws IOException {
        boolean cut = false;
        boolean strayReturn = false;
        for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
            strayReturn |= next == '\r' && in.peek(0) > ' ';
            if (next != '\r' && value.length() < MAX_VALUE) {
                value.append((char) next);
            } else {
                cut |= next != '\r';
            }
        }
        if (strayReturn) {
            faults.add("A header holds a CR without an LF. If the mail's lines end so, its fields have run together.");
        }
        if (cut) {
            faults.add("A header is longer than 1 MiB and was cut.");
        }
    }

    private void endField() {
        if (!name.isEmpty()) {
            String key = name.toLowerCase(Locale.ROOT);
            boolean firstEssential = ESSENTIAL.contains(key) && essentialsKept.add(key);
            if (firstEssential || (fields.size() < MAX_FIELDS && total < MAX_TOTAL)) {
                fields.add(new HeaderBlock.Field(name, trimmedValue()));
                total += name.length() + value.length();
            } else {
                faults.add("Headers beyond the first 10,000, or the first 4 MiB, were left out.");
            }
        } else if (!trimmedValue().isEmpty()) {
            faults.add("Text before the first header was left out.");
        }
        value.setLength(0);
    }

    /** Blanks only: {@link String#trim} would take the escape that starts a raw ISO-2022-JP value. */
    private String trimmedValue() {
        return value.toString().strip();
    }

    /** The offset of the colon if the line at that offset starts a field, else -1. */
    private int colonOfField(int line) throws IOException {
        int at = line;
        while (at - line < MAX_NAME && isNameCharacter(in.peek(at))) {
            at++;
        }
        if (at == line || in.peek(line) == '-') {
            return -1;
        }
        // RFC 5322 §4.5 allows blanks before the colon.
        while (at - line < MAX_NAME && isBlank(in.peek(at))) {
            at++;
        }
        boolean link = in.peek(at + 1) == '/' && in.peek(at + 2) == '/';
        return in.peek(at) == ':' && !link ? at : -1;
    }

    private boolean isMboxSeparator() throws IOException {
        if (in.peek(0) != 'F' && in.peek(0) != '>') {
            return false;
        }
        int end = in.endOfLine(0, MAX_NAME);
        String line = in.peek(0, end);
        return (line.startsWith("From ") || line.startsWith(">From ")) && colonOfField(end) > 0;
    }

    private boolean isUnindentedFold() throws IOException {
        if (!fieldsFollow) {
            fieldsFollow = hasWellKnownFieldAhead();
        }
        boolean awaitsParameter = !value.isEmpty() && value.charAt(value.length() - 1) == ';';
        return fieldsFollow
                || (awaitsParameter
                        && Character.isLetter(in.peek(0))
                        && in.peek(0, in.endOfLine(0, 32)).contains("="));
    }

    private boolean hasWellKnownFieldAhead() throws IOException {
        for (int line = 0; line < WINDOW; line = in.endOfLine(line, WINDOW)) {
            if (endsBlock(line) || (in.peek(line) == '-' && in.peek(line + 1) == '-')) {
                return false;
            }
            int colon = colonOfField(line);
            if (colon > 0 && isWellKnown(in.peek(line, colon).strip())) {
                return true;
            }
        }
        return false;
    }

    private boolean endsBlock(int line) throws IOException {
        int at = line;
        // A CR too many comes from converting line ends twice.
        while (at - line < 2 && in.peek(at) == '\r') {
            at++;
        }
        return in.peek(at) == '\n' || in.peek(at) < 0;
    }

    private static boolean isWellKnown(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        return ESSENTIAL.contains(key) || key.startsWith("x-") || key.startsWith("list-") || key.equals("received");
    }

    /** Narrower than RFC 5322 §3.6.8, so that HTML or JSON sent with no headers is not taken for them. */
    private static boolean isNameCharacter(int c) {
        return c > ' ' && c < 0x7f && c != ':' && c != '<' && c != '"' && c != '{';
    }

    private static boolean isBlank(int c) {
        return c == ' ' || c == '\t';
    }
}
