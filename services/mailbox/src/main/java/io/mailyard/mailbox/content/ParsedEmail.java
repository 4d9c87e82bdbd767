package io.mailyard.mailbox.content;

import io.mailyard.mailbox.store.TextSearch;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import java.util.List;

/**
 * What a raw mail says.
 *
 * @param summary only the fields that come from the mail itself
 */
public record ParsedEmail(EmailSummary summary, EmailContent content) {
    private static final int MAX_STORED_BYTES = 256 << 10;
    private static final int MOST_KEPT_RECIPIENTS = 100;

    /** What is worth storing: a huge text is parsed again when it is read, not kept once more for each recipient. */
    public ParsedEmail abridged() {
        return content.getSerializedSize() <= MAX_STORED_BYTES
                ? this
                : new ParsedEmail(
                        summary,
                        content.toBuilder()
                                .setAbridged(true)
                                .setTextStart(TextSearch.searchable(content))
                                .clearTextBody()
                                .clearHtmlBody()
                                .clearHeaders()
                                .clearTo()
                                .addAllTo(first(content.getToList()))
                                .clearCc()
                                .addAllCc(first(content.getCcList()))
                                .clearReplyTo()
                                .build());
    }

    /** Such mail is stored all the same, and its raw form can be downloaded. */
    public static ParsedEmail unreadable(String why) {
        return new ParsedEmail(
                EmailSummary.getDefaultInstance(),
                EmailContent.newBuilder().setParseError(why).build());
    }

    // For search.
    private static List<io.mailyard.proto.mail.NamedAddress> first(
            List<io.mailyard.proto.mail.NamedAddress> recipients) {
        return recipients.stream()
                .filter(one -> one.getSerializedSize() <= 500)
                .limit(MOST_KEPT_RECIPIENTS)
                .toList();
    }
}
