package io.mailyard.imap.grammar;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;

/** Reads the criteria of SEARCH. */
final class SearchParser {
    private static final Set<String> CHARSETS = Set.of("UTF-8", "US-ASCII");

    private final Cursor in;
    private final int maxNesting;

    SearchParser(Cursor in, int maxNesting) {
        this.in = in;
        this.maxNesting = maxNesting;
    }

    SearchKey criteria() {
        if (in.skips("CHARSET ")) {
            if (!CHARSETS.contains(in.astring().toUpperCase(Locale.ROOT))) {
                throw Rejection.no("[BADCHARSET (UTF-8 US-ASCII)] Search in UTF-8.");
            }
            in.space();
        }
        return new SearchKey.And(in.several(() -> key(0)));
    }

    private SearchKey key(int depth) {
        if (depth > maxNesting) {
            throw Rejection.bad("[LIMIT] A search may nest " + maxNesting + " deep (MAILYARD_IMAP_MAX_NESTING).");
        }
        if (in.sees('(')) {
            return new SearchKey.And(in.list(() -> key(depth + 1)));
        }
        if (in.seesDigit() || in.sees('*')) {
            return new SearchKey.Among(SequenceSet.read(in, false));
        }
        String name = in.keyword();
        return switch (name) {
            case "NOT" -> new SearchKey.Not(operand(depth));
            case "OR" -> new SearchKey.Or(operand(depth), operand(depth));
            default -> simple(name);
        };
    }

    private SearchKey operand(int depth) {
        in.space();
        return key(depth + 1);
    }

    private SearchKey simple(String name) {
        return switch (name) {
            case "ALL", "OLD" -> SearchKey.ALL;
            // No message is ever \Recent, as in IMAP4rev2.
            case "NEW", "RECENT" -> new SearchKey.Not(SearchKey.ALL);
            case "ANSWERED", "DELETED", "DRAFT", "FLAGGED", "SEEN" -> new SearchKey.Flagged("\\" + name);
            case "KEYWORD" -> new SearchKey.Flagged(in.space().atom());
            case "UNANSWERED", "UNDELETED", "UNDRAFT", "UNFLAGGED", "UNSEEN", "UNKEYWORD" ->
                new SearchKey.Not(simple(name.substring("UN".length())));
            case "UID" -> new SearchKey.Among(SequenceSet.read(in.space(), true));
            case "LARGER" -> new SearchKey.Sized(in.space().number(), Long.MAX_VALUE);
            case "SMALLER" -> new SearchKey.Sized(-1, in.space().number());
            case "BEFORE", "ON", "SINCE" -> new SearchKey.Arrived(days(name));
            case "SENTBEFORE", "SENTON", "SENTSINCE" -> new SearchKey.Sent(days(name.substring("SENT".length())));
            case "BCC", "CC", "FROM", "SUBJECT", "TO" -> new SearchKey.InHeader(name, text());
            case "HEADER" -> new SearchKey.InHeader(text(), text());
            case "BODY" -> new SearchKey.InBody(text());
            case "TEXT" -> new SearchKey.Anywhere(text());
            default -> throw in.expected("a search key");
        };
    }

    private SearchKey.Days days(String relation) {
        LocalDate day = Dates.date(in.space());
        return switch (relation) {
            case "BEFORE" -> new SearchKey.Days(LocalDate.MIN, day);
            case "ON" -> new SearchKey.Days(day, day.plusDays(1));
            default -> new SearchKey.Days(day, LocalDate.MAX);
        };
    }

    private String text() {
        return in.space().astring();
    }
}
