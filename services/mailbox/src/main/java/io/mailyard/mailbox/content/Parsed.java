package io.mailyard.mailbox.content;

import io.mailyard.platform.Texts;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;

/**
 * What a raw mail says.
 *
 * @param summary only the fields that come from the mail itself
 */
public record Parsed(EmailSummary summary, EmailContent content) {
    private static final int MAX_STORED_BYTES = 256 << 10;
    private static final int SEARCHABLE_CHARS = 50_000;

    /** As much of the text as search covers, which even abridged content keeps. */
    public static String searchable(EmailContent content) {
        return content.getAbridged() ? content.getTextStart() : Texts.start(content.getTextBody(), SEARCHABLE_CHARS);
    }

    /** What is worth storing: a huge text is parsed again when it is read, not kept once more for each recipient. */
    public Parsed abridged() {
        return content.getSerializedSize() <= MAX_STORED_BYTES
                ? this
                : new Parsed(
                        summary,
                        content.toBuilder()
                                .setAbridged(true)
                                .setTextStart(searchable(content))
                                .clearTextBody()
                                .clearHtmlBody()
                                .clearHeaders()
                                .clearTo()
                                .clearCc()
                                .clearReplyTo()
                                .build());
    }

    /** Such mail is stored all the same, and its raw form can be downloaded. */
    public static Parsed unreadable(String why) {
        return new Parsed(
                EmailSummary.getDefaultInstance(),
                EmailContent.newBuilder().setParseError(why).build());
    }
}
