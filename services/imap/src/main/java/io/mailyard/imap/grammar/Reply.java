package io.mailyard.imap.grammar;

import java.util.regex.Pattern;

/**
 * A status response (RFC 3501 section 7.1).
 *
 * @param text may begin with a response code in brackets
 */
public record Reply(Status status, String text) {
    private static final Pattern UNPRINTABLE = Pattern.compile("[^ -~]");

    public enum Status {
        OK,
        NO,
        BAD,
        BYE
    }

    public static Reply ok(String text) {
        return new Reply(Status.OK, text);
    }

    public static Reply no(String text) {
        return new Reply(Status.NO, text);
    }

    public static Reply bad(String text) {
        return new Reply(Status.BAD, text);
    }

    public static Reply bye(String text) {
        return new Reply(Status.BYE, text);
    }

    public static Reply done() {
        return ok("Done.");
    }

    /** RFC 2180 section 4.1.2. The client learns which at its next command that allows EXPUNGE. */
    public static Reply someAreGone() {
        return no("[EXPUNGEISSUED] Some of these messages have been deleted.");
    }

    /** Without its line end. Whatever the text holds, it stays one line. */
    public String line(String tag) {
        return tag + " " + status + " " + UNPRINTABLE.matcher(text).replaceAll("?");
    }
}
