package io.mailyard.mailbox.content;

import io.mailyard.mailbox.store.TextSearch;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;

/**
 * What a raw mail says.
 *
 * @param summary only the fields that come from the mail itself
 */
public record ParsedEmail(EmailSummary summary, EmailContent content) {
    private static final int MAX_STORED_BYTES = 256 << 10;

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
                                .clearCc()
                                .clearReplyTo()
                                .build());
    }

    /** Such mail is stored all the same, and its raw form can be downloaded. */
    public static ParsedEmail unreadable(String why) {
        return new ParsedEmail(
                EmailSummary.getDefaultInstance(),
                EmailContent.newBuilder().setParseError(why).build());
    }
}
