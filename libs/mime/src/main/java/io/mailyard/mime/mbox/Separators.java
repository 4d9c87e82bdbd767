package io.mailyard.mime.mbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** Tells the lines that begin a file's next mail. Not every program quotes "From " in a body, so the file's first separator shows what to expect. */
final class Separators {
    private static final Pattern DATED = Pattern.compile(
            "(?is)From .{0,400}?\\b(mon|tue|wed|thu|fri|sat|sun),? +(\\w{3} +\\d\\d?|\\d\\d? \\w{3} \\d{4}) +\\d\\d?:\\d\\d.{0,40}");
    private static final Pattern THUNDERBIRD = Pattern.compile("From (-( .*)?)? *");
    private static final Pattern SENDER_ALONE = Pattern.compile("From (MAILER-DAEMON|[^\\s@]++@\\S++) *");
    private static final Pattern GMAIL = Pattern.compile("From \\d+@xxx .*");

    /** Git begins each patch with this, and patches are often quoted in mail. */
    private static final String GIT_DATE = " Mon Sep 17 00:00:00 2001";

    private final String first;

    Separators(String first) {
        this.first = first;
    }

    boolean matches(String line, boolean afterBlankLine) {
        if (line.endsWith(GIT_DATE)) {
            return first.endsWith(GIT_DATE);
        }
        if (GMAIL.matcher(first).matches()) {
            return GMAIL.matcher(line).matches();
        }
        return DATED.matcher(line).matches()
                || (afterBlankLine
                        && (THUNDERBIRD.matcher(line).matches()
                                || (SENDER_ALONE.matcher(line).matches()
                                        && SENDER_ALONE.matcher(first).matches())));
    }

    /** Empty if the line names none. Gmail writes a number of its own there. */
    static String senderIn(String line) {
        String sender = new String(line.split(" ", 3)[1].getBytes(ISO_8859_1), UTF_8);
        return sender.matches("[^\\p{Cc}]{1,256}@[^\\p{Cc}]{1,256}")
                        && !GMAIL.matcher(line).matches()
                ? sender
                : "";
    }
}
