package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A search as a person types it: words, phrases and filters, with OR and a minus. Every API's search is this one. */
public final class SearchQuery {
    static final int MAX_WORDS = 64;

    private static final Pattern DAY = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)");

    /** Mail that was imported or appended is as old as its Date header says. */
    private static final String TIME =
            "coalesce(case when filed then header_date end, timestamptz 'epoch' + position * interval '1 microsecond')";

    /** Its message is for the person who typed the query. */
    public static final class InvalidException extends RuntimeException {
        InvalidException(String message) {
            super(message);
        }
    }

    private final List<List<SearchTerm>> groups;

    private SearchQuery(List<List<SearchTerm>> groups) {
        this.groups = groups;
    }

    public static SearchQuery parse(String typed) {
        List<List<SearchTerm>> groups = SearchTerm.groupsIn(typed);
        int words = groups.stream()
                .flatMap(List::stream)
                .mapToInt(term -> Math.max(1, term.words().size()))
                .sum();
        if (words == 0 || words > MAX_WORDS) {
            throw new InvalidException("A search needs 1 to " + MAX_WORDS + " words or numbers.");
        }
        return new SearchQuery(groups);
    }

    /** Whether its answer is whole only once the index has caught up. */
    public boolean needsIndex() {
        return groups.stream().flatMap(List::stream).anyMatch(term -> term.isOfWords() || term.isOfRecipients());
    }

    public Condition among(Owner owner) {
        Map<Boolean, List<List<SearchTerm>>> ofWords = groups.stream()
                .collect(Collectors.partitioningBy(group -> group.stream().allMatch(SearchTerm::isOfWords)));
        List<List<SearchTerm>> words = ofWords.getOrDefault(true, List.of());
        // All the words are one look at the index.
        Sql all = words.isEmpty() ? Sql.of("true") : SearchIndex.matching(owner, TextSearch.query(words));
        for (List<SearchTerm> group : ofWords.getOrDefault(false, List.of())) {
            Sql any = Sql.of("false");
            group.forEach(term -> any.add("or ?", sql(term, owner)));
            all.add("and (?)", any);
        }
        return new Condition(Sql.of("(?)", all));
    }

    private static Sql sql(SearchTerm term, Owner owner) {
        if (term.isOfWords()) {
            return SearchIndex.matching(owner, TextSearch.query(List.of(List.of(term))));
        }
        return Sql.of(
                term.negated() ? "not (?)" : "(?)", term.isOfRecipients() ? recipient(term, owner) : filter(term));
    }

    // The index has the recipients that a header names. The address that the email came to is only in its row.
    private static Sql recipient(SearchTerm term, Owner owner) {
        Sql address = Condition.recipient(term.value()).sql;
        SearchTerm named = new SearchTerm(false, "to", term.value(), term.quoted());
        return named.words().isEmpty()
                ? address
                : Sql.of("? or ?", address, SearchIndex.matching(owner, TextSearch.query(List.of(List.of(named)))));
    }

    private static Sql filter(SearchTerm term) {
        String value = term.value().toLowerCase(Locale.ROOT);
        return switch (term.field()) {
            case "after" -> Sql.of(TIME + " >= ?", time(term));
            case "before" -> Sql.of(TIME + " < ?", time(term));
            case "has" ->
                switch (value) {
                    case "attachment", "attachments" -> Sql.of("has_attachments");
                    case "code", "codes" -> Sql.of("codes <> '{}'");
                    default ->
                        throw new InvalidException(
                                "A search takes has:attachment and has:code. To look for such words, put them in quotes.");
                };
            case "is" ->
                switch (value) {
                    case "read" -> Sql.of("read");
                    case "unread", "sent", "received" -> Condition.labelled(value).sql;
                    default ->
                        throw new InvalidException(
                                "A search takes is:unread, is:read, is:sent and is:received. To look for such words, put them in quotes.");
                };
            default -> label(term.field(), value);
        };
    }

    private static Sql label(String field, String label) {
        if (label.equals("blocked")) {
            throw new InvalidException("Blocked mail is not searched. List it with blocked=true.");
        }
        if (field.equals("in") && label.equals("inbox")) {
            return Sql.of("not outgoing and mailbox.folder_label(labels) is null");
        }
        return Condition.isStateLabel(label) ? Condition.labelled(label).sql : Condition.labelledInAnyCase(label).sql;
    }

    private static Instant time(SearchTerm term) {
        Matcher day = DAY.matcher(term.value());
        try {
            if (day.matches()) {
                return LocalDate.of(
                                Integer.parseInt(day.group(1)),
                                Integer.parseInt(day.group(2)),
                                Integer.parseInt(day.group(3)))
                        .atStartOfDay(ZoneOffset.UTC)
                        .toInstant();
            }
            if (term.value().matches("\\d{4}-.*")) {
                return OffsetDateTime.parse(term.value()).toInstant();
            }
        } catch (DateTimeException ignored) {
            // The refusal below says what is wanted.
        }
        throw new InvalidException(
                term.field() + ": takes a day in UTC, such as 2026-01-31, or a time, such as 2026-01-31T14:00:00Z.");
    }
}
