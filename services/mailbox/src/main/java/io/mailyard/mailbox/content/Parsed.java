package io.mailyard.mailbox.content;

import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;

/**
 * What a raw mail says.
 *
 * @param summary only the fields that come from the mail itself
 */
public record Parsed(EmailSummary summary, EmailContent content) {
    /** Such mail is stored all the same, and its raw form can be downloaded. */
    public static Parsed unreadable(String why) {
        return new Parsed(
                EmailSummary.getDefaultInstance(),
                EmailContent.newBuilder().setParseError(why).build());
    }
}
