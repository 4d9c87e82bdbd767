package io.mailyard.mailbox.read;

import io.mailyard.async.Blocking;
import io.mailyard.database.Database;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.PageRange;
import io.mailyard.mime.search.SearchFolding;
import io.mailyard.mime.search.SearchedText;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds emails by a piece of their body, a step at a time. Bodies are stored compressed, so SQL cannot look into them. */
@Singleton
record BodySearch(Database database, Blocking blocking) {
    private static final int STEP = 50;
    private static final Pattern SPACE = Pattern.compile("(?U)\\s+");

    Uni<ListAfterResponse.Builder> search(EmailList list, long after, String text) {
        return list.read(database, new PageRange(after, Long.MAX_VALUE, true, STEP, 0), EmailColumns.EMAIL)
                .chain(emails -> blocking.call(() -> ListAfterResponse.newBuilder()
                        .addAllEmails(emails.stream()
                                .filter(email -> contains(email.getContent(), text))
                                .map(Email::getSummary)
                                .toList())
                        .setReadThrough(
                                emails.isEmpty()
                                        ? after
                                        : emails.get(emails.size() - 1)
                                                .getSummary()
                                                .getPosition())
                        .setMore(emails.size() == STEP)));
    }

    /** A sender may wrap a line anywhere, so all white space is alike. */
    static boolean contains(EmailContent content, String text) {
        String wanted = folded(text);
        return Stream.of(content.getTextBody(), content.getTextStart(), content.getHtmlBody())
                        .anyMatch(body -> folded(body).contains(wanted))
                || folded(SearchedText.onlyInHtml(content.getTextBody(), content.getHtmlBody()))
                        .contains(wanted);
    }

    private static String folded(String text) {
        return SearchFolding.fold(SPACE.matcher(text).replaceAll(" "));
    }
}
