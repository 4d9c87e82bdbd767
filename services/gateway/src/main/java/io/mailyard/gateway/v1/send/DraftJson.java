package io.mailyard.gateway.v1.send;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.Draft;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The body of a send, a reply or a forward. */
public record DraftJson(
        @Nullable List<@Nullable String> to,
        @Nullable List<@Nullable String> cc,
        @Nullable List<@Nullable String> bcc,
        @Nullable List<@Nullable String> replyTo,
        @Nullable String subject,
        @Nullable String text,
        @Nullable String html,
        @Nullable List<@Nullable FileJson> attachments,
        @Nullable Boolean automated,
        @Nullable Boolean all) {

    /** An attachment. Its data is base64. */
    public record FileJson(
            @Nullable String filename,
            @Nullable String contentType,
            @Nullable String data,
            @Nullable String contentId) {}

    public Draft toDraft() {
        Draft.Builder draft = Draft.newBuilder()
                .addAllTo(DraftFields.recipients("to", to))
                .addAllCc(DraftFields.recipients("cc", cc))
                .addAllBcc(DraftFields.recipients("bcc", bcc))
                .addAllReplyTo(DraftFields.recipients("reply_to", replyTo))
                .setSubject(Objects.toString(subject, ""))
                .setText(Objects.toString(text, ""))
                .setHtml(Objects.toString(html, ""))
                .setAutomated(Boolean.TRUE.equals(automated));
        for (FileJson given : Objects.requireNonNullElse(attachments, List.<FileJson>of())) {
            FileJson file = Params.required("attachments[]", given);
            draft.addAttachments(DraftFields.attachment(file.filename(), file.contentType(), file.data()).toBuilder()
                    .setContentId(Params.text(file.contentId())));
        }
        return draft.build();
    }
}
