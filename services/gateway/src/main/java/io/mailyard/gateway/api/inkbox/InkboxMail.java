package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.ForwardOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Inkbox's three bodies of a mail to send have in common. */
public interface InkboxMail {
    record Recipients(
            @Nullable List<@Nullable String> to,
            @Nullable List<@Nullable String> cc,
            @Nullable List<@Nullable String> bcc) {
        static final Recipients NONE = new Recipients(null, null, null);
    }

    record Upload(
            @Nullable String filename,
            @Nullable String contentType,
            @Nullable String contentBase64,
            @Nullable String contentId,
            @Nullable String url) {
        private DraftAttachment toAttachment() {
            return DraftFields.upload(
                    filename, contentType, "content_base64", contentBase64, url, Params.text(contentId));
        }
    }

    record NewMessage(
            @Nullable Recipients recipients,
            @Nullable String subject,
            @Nullable String bodyText,
            @Nullable String bodyHtml,
            @Nullable String inReplyToMessageId,
            @Nullable List<@Nullable String> replyTo,
            @Nullable List<@Nullable Upload> attachments,
            @Nullable Boolean trackOpens)
            implements InkboxMail {}

    record ReplyAll(
            @Nullable String subject,
            @Nullable String bodyText,
            @Nullable String bodyHtml,
            @Nullable List<@Nullable String> replyTo,
            @Nullable List<@Nullable Upload> attachments,
            @Nullable Boolean trackOpens)
            implements InkboxMail {}

    record Forward(
            @Nullable Recipients recipients,
            @Nullable String mode,
            @Nullable Boolean includeOriginalAttachments,
            @Nullable String subject,
            @Nullable String bodyText,
            @Nullable String bodyHtml,
            @Nullable List<@Nullable String> replyTo,
            @Nullable List<@Nullable Upload> additionalAttachments,
            @Nullable Boolean trackOpens)
            implements InkboxMail {
        ForwardOptions options() {
            return ForwardOptions.newBuilder()
                    .setAsAttachment(new TwoWordField("mode", "wrapped", "inline")
                            .read(mode)
                            .orElse(false))
                    .setWithoutAttachments(Boolean.FALSE.equals(includeOriginalAttachments))
                    .setNewThread(true)
                    .build();
        }
    }

    @Nullable
    String subject();

    @Nullable
    String bodyText();

    @Nullable
    String bodyHtml();

    @Nullable
    List<@Nullable String> replyTo();

    @Nullable
    Boolean trackOpens();

    default Draft toDraft(Recipients recipients, @Nullable List<@Nullable Upload> files) {
        DraftFields.refuseOpenTracking("track_opens", trackOpens());
        return DraftFields.draft(recipients.to(), recipients.cc(), recipients.bcc(), subject(), bodyText(), bodyHtml())
                .addAllReplyTo(DraftFields.recipients("reply_to", replyTo()))
                .addAllAttachments(DraftFields.attachments(files, Upload::toAttachment))
                .build();
    }
}
