package io.mailyard.mime.reply;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * What a mail says anew: its text without quoted history and signatures.
 *
 * <p>The result is made only of lines of the text. The HTML tells where history starts and adds no word, so it cannot
 * bring back what it hides.
 */
public final class ReplyText {
    /** Nobody types more. What follows so many unquoted lines is kept unexamined. */
    private static final int MAX_LINES = 10_000;

    private final HtmlMarks marks;
    private final StringJoiner reply = new StringJoiner("\n\n");
    /** The lines written since the last quote, without the blank ones. */
    private final List<Line> passage = new ArrayList<>();

    private boolean attributed;
    private boolean inCode;

    private ReplyText(HtmlMarks marks) {
        this.marks = marks;
    }

    /**
     * Gives "" for a mail that only quotes.
     *
     * @param text the sender's plain part, or the text derived from the HTML
     * @param html the HTML body, or ""
     */
    public static String of(String text, String html) {
        return new ReplyText(HtmlMarks.in(html)).read(Line.first(text.replace("\r\n", "\n")));
    }

    private String read(Line first) {
        Line line = first.skipBlank();
        for (int examined = 0; line.exists(); examined++) {
            if (examined == MAX_LINES) {
                Line kept = passage.isEmpty() ? line : passage.get(0);
                return reply.add(kept.rest().strip()).toString();
            }
            if (SeparatorLine.opensForward(line)) {
                endPassage();
                return reply.add(line.rest().strip()).toString();
            }
            if (startsUnquotedHistory(line)) {
                SeparatorLine.trimRules(passage);
                break;
            }
            line = take(line).skipBlank();
        }
        endPassage();
        return reply.toString();
    }

    /** Outlook and Yahoo put no marks before old lines, so nothing below can be told from them. */
    private boolean startsUnquotedHistory(Line line) {
        if (SeparatorLine.opensOriginal(line) || marks.startsHistory(line)) {
            return true;
        }
        // Web forms and ticket systems open their news in the way that a reply opens its history.
        boolean opensMail = passage.isEmpty() && reply.length() == 0;
        return !opensMail && (QuotedHeader.startsAt(line) || Attribution.opensUnquotedHistory(line));
    }

    /** Keeps or drops what starts at the line, and gives the line after it. */
    private Line take(Line line) {
        Optional<Line> introduced = Attribution.quoteAfter(line);
        if (introduced.isPresent()) {
            attributed = true;
            inCode = false;
            return dropQuote(introduced.get());
        }
        if (line.isQuoted() && !inCode) {
            if (attributed || !marks.isOwnQuotation(line)) {
                return dropQuote(line);
            }
            Line after = Quote.end(line);
            passage.add(line.upTo(after));
            return after;
        }
        inCode ^= line.words().startsWith("```");
        passage.add(line);
        return line.next();
    }

    private Line dropQuote(Line start) {
        SeparatorLine.trimRules(passage);
        endPassage();
        return Quote.end(start);
    }

    private void endPassage() {
        List<Line> written = Signature.removeFrom(passage, reply.length() > 0);
        if (!written.isEmpty()) {
            String text = written.get(0).through(written.get(written.size() - 1));
            reply.add(reply.length() == 0 ? text.strip() : text.stripTrailing());
        }
        passage.clear();
    }
}
