package io.mailyard.imap.search;

import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.folder.SelectedFolder;
import io.mailyard.imap.grammar.SearchKey;
import io.mailyard.imap.grammar.SequenceSet;
import io.mailyard.imap.message.Searchable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Predicate;

/** A search, ready to be put to messages. It says when it can decide without a message's text, which is dear to read. */
public final class Criteria {
    public enum Answer {
        YES,
        NO,
        DEPENDS_ON_TEXT;

        static Answer of(boolean holds) {
            return holds ? YES : NO;
        }

        Answer negated() {
            return this == DEPENDS_ON_TEXT ? this : of(this == NO);
        }
    }

    private interface Condition {
        Answer ask(NumberedMessage entry, Optional<Searchable> text);
    }

    private final Condition whole;

    public Criteria(SearchKey key, SelectedFolder view) {
        this.whole = compile(key, view);
    }

    public Answer withoutText(NumberedMessage entry) {
        return whole.ask(entry, Optional.empty());
    }

    public boolean match(NumberedMessage entry, Searchable text) {
        return whole.ask(entry, Optional.of(text)) == Answer.YES;
    }

    private static Condition compile(SearchKey key, SelectedFolder view) {
        if (key instanceof SearchKey.And and) {
            return all(and.keys().stream().map(each -> compile(each, view)).toList());
        } else if (key instanceof SearchKey.Or or) {
            return not(all(List.of(not(compile(or.left(), view)), not(compile(or.right(), view)))));
        } else if (key instanceof SearchKey.Not not) {
            return not(compile(not.key(), view));
        } else if (key instanceof SearchKey.Among among) {
            return among(among.messages(), view);
        } else if (key instanceof SearchKey.Flagged flagged) {
            return ofEntry(entry -> entry.has(flagged.flag()));
        } else if (key instanceof SearchKey.Sized sized) {
            return ofEntry(entry ->
                    entry.message().getSize() > sized.above() && entry.message().getSize() < sized.below());
        } else if (key instanceof SearchKey.Arrived arrived) {
            return ofEntry(entry -> arrived.days().contain(arrivalOf(entry)));
        }
        return (entry, text) ->
                text.map(read -> Answer.of(inText(key, entry, read))).orElse(Answer.DEPENDS_ON_TEXT);
    }

    private static boolean inText(SearchKey key, NumberedMessage entry, Searchable text) {
        if (key instanceof SearchKey.Sent sent) {
            // RFC 5256 section 2.2 has the internal date stand in for a Date that cannot be read.
            return sent.days().contain(text.sentDate().orElseGet(() -> arrivalOf(entry)));
        } else if (key instanceof SearchKey.InHeader header) {
            return text.headerContains(header.name(), header.text());
        } else if (key instanceof SearchKey.InBody body) {
            return text.bodyContains(body.text());
        }
        return text.textContains(((SearchKey.Anywhere) key).text());
    }

    private static Condition all(List<Condition> conditions) {
        return (entry, text) -> {
            Answer overall = Answer.YES;
            for (int i = 0; i < conditions.size() && overall != Answer.NO; i++) {
                Answer answer = conditions.get(i).ask(entry, text);
                overall = answer == Answer.YES ? overall : answer;
            }
            return overall;
        };
    }

    private static Condition not(Condition condition) {
        return (entry, text) -> condition.ask(entry, text).negated();
    }

    private static Condition among(SequenceSet set, SelectedFolder view) {
        NavigableMap<Long, Long> runs = set.runs(view.last(set.byUid()));
        return ofEntry(entry -> {
            long number = set.byUid() ? entry.uid() : entry.number();
            Map.Entry<Long, Long> run = runs.floorEntry(number);
            return run != null && number <= run.getValue();
        });
    }

    private static Condition ofEntry(Predicate<NumberedMessage> test) {
        return (entry, text) -> Answer.of(test.test(entry));
    }

    private static LocalDate arrivalOf(NumberedMessage entry) {
        return LocalDate.ofInstant(entry.internalDate(), ZoneOffset.UTC);
    }
}
