package io.mailyard.gateway.api.myagentmail;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.wire.CamelCase;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The body of a send, a reply, a forward or a new draft.
 *
 * @param verified the vendor wants it before a first mail to somebody. Mailyard does not
 * @param replyToMessageId for a draft: the message that it answers
 */
@CamelCase
public record MailJson(
        @Nullable List<@Nullable String> to,
        @Nullable List<@Nullable String> cc,
        @Nullable List<@Nullable String> bcc,
        @Nullable List<@Nullable String> replyTo,
        @Nullable String subject,
        @Nullable String plainBody,
        @Nullable String htmlBody,
        @Nullable List<@Nullable Upload> attachments,
        @Nullable String replyToMessageId,
        @Nullable Boolean verified,
        @Nullable Boolean trackOpens) {
    @CamelCase
    public record Upload(
            @Nullable String filename,
            @Nullable String contentType,
            @Nullable String content,
            @Nullable String url) {
        private DraftAttachment toAttachment() {
            return DraftFields.upload(filename, contentType, "content", content, url, "");
        }
    }

    Draft toDraft() {
        DraftFields.refuseOpenTracking("trackOpens", trackOpens);
        return DraftFields.draft(to, cc, bcc, subject, plainBody, htmlBody)
                .addAllReplyTo(DraftFields.recipients("replyTo", replyTo))
                .addAllAttachments(DraftFields.attachments(attachments, Upload::toAttachment))
                .build();
    }
}
