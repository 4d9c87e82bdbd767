package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CaughtTerm;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a search as Mailpit does. */
final class SearchSyntax {
    private static final int MOST_TERMS = 64;
    /** Runs of anything but spaces, where a quoted stretch may hold spaces too. */
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"?|[^\\s\"]++)++");

    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,12}(?:\\.\\d+)?) ?(?:([km])b?)?");

    private SearchSyntax() {}

    static List<CaughtTerm> parse(@Nullable String query, @Nullable String zone) {
        if (Params.text(query).isEmpty()) {
            throw Refusal.invalid("Error: no search query");
        }
        List<CaughtTerm> terms = WORD.matcher(Params.text(query))
                .results()
                .limit(MOST_TERMS + 1)
                .flatMap(word -> term(word.group(), zone).stream())
                .toList();
        if (WORD.matcher(Params.text(query)).results().count() > MOST_TERMS) {
            throw Refusal.invalid("A search can have " + MOST_TERMS + " terms.");
        }
        return terms;
    }

    /** Empty for a term with nothing to look for, such as {@code to:}. */
    private static Optional<CaughtTerm> term(String typed, @Nullable String zone) {
        boolean negated = typed.length() > 1 && (typed.startsWith("-") || typed.startsWith("!"));
        String word = typed.substring(negated ? 1 : 0).replace("\"", "").strip();
        int colon = word.indexOf(':');
        String value = word.substring(colon + 1).strip();
        CaughtTerm.Builder term = CaughtTerm.newBuilder().setNegated(negated);
        switch (word.substring(0, colon + 1).toLowerCase(Locale.ROOT)) {
            case "from:" -> term.setFrom(value);
            case "to:" -> term.setTo(value);
            case "cc:" -> term.setCc(value);
            case "bcc:" -> term.setBcc(value);
            case "reply-to:" -> term.setReplyTo(value);
            case "addressed:" -> term.setAddressed(value);
            case "subject:" -> term.setSubject(value);
            case "message-id:" -> term.setMessageId(value);
            case "tag:" -> term.setLabel(value);
            case "username:" -> term.setSmtpUser(value);
            case "after:" -> term.setNotBefore(SearchTimes.position(value, zone));
            case "before:" -> term.setNotAfter(SearchTimes.position(value, zone));
            case "larger:" -> term.setLargerThan(bytes(value));
            case "smaller:" -> term.setSmallerThan(bytes(value));
            default -> {
                return word.isEmpty()
                        ? Optional.empty()
                        : Optional.of(stateOrText(word, term).build());
            }
        }
        return value.isEmpty() ? Optional.empty() : Optional.of(term.build());
    }

    private static CaughtTerm.Builder stateOrText(String word, CaughtTerm.Builder term) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "is:read" -> term.setRead(true);
            case "is:unread" -> term.setRead(false);
            case "is:tagged" -> term.setLabelled(true);
            case "has:attachment", "has:attachments" -> term.setHasAttachment(true);
            case "has:inline", "has:inlines" -> term.setHasInlineFile(true);
            default -> term.setText(word);
        };
    }

    private static long bytes(String text) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches()) {
            throw Refusal.invalid("A size is a number of bytes, or one such as 20k or 1.5MB.");
        }
        int unit = size.group(2) == null ? 1 : size.group(2).equalsIgnoreCase("k") ? 1 << 10 : 1 << 20;
        return (long) (Double.parseDouble(size.group(1)) * unit);
    }
}
