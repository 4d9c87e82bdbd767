package io.mailyard.imap.grammar;

import java.time.LocalDate;
import java.util.List;

/** What SEARCH asks (RFC 3501 section 6.4.4), with the keys that others can express reduced to those. */
public sealed interface SearchKey {
    SearchKey ALL = new And(List.of());

    record And(List<SearchKey> keys) implements SearchKey {}

    record Or(SearchKey left, SearchKey right) implements SearchKey {}

    record Not(SearchKey key) implements SearchKey {}

    record Among(SequenceSet messages) implements SearchKey {}

    record Flagged(String flag) implements SearchKey {}

    /** Both bounds are exclusive. */
    record Sized(long above, long below) implements SearchKey {}

    /** By the internal date. */
    record Arrived(Days days) implements SearchKey {}

    /** By the Date header. */
    record Sent(Days days) implements SearchKey {}

    record InHeader(String name, String text) implements SearchKey {}

    record InBody(String text) implements SearchKey {}

    record Anywhere(String text) implements SearchKey {}

    record Days(LocalDate from, LocalDate before) {
        public boolean contain(LocalDate day) {
            return !day.isBefore(from) && day.isBefore(before);
        }
    }
}
