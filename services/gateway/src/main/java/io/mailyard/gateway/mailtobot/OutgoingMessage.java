package io.mailyard.gateway.mailtobot;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.wire.CamelCase;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The body of a send. */
public record OutgoingMessage(
        @Nullable List<@Nullable String> to,
        @Nullable List<@Nullable String> cc,
        @Nullable String subject,
        @Nullable String text,
        @Nullable String html,
        @Nullable String from,
        @Nullable List<@Nullable File> attachments) {
    @CamelCase
    public record File(
            @Nullable String filename,
            @Nullable String contentType,
            @Nullable String data) {}

    Draft toDraft() {
        Draft.Builder draft = Draft.newBuilder()
                .setSubject(Params.required("subject", subject))
                .setFromName(Params.text(from))
                .setText(Objects.toString(text, ""))
                .setHtml(Objects.toString(html, ""))
                .addAllTo(DraftFields.recipients("to", Params.required("to", to)))
                .addAllCc(DraftFields.recipients("cc", cc));
        for (File given : Objects.requireNonNullElse(attachments, List.<File>of())) {
            File file = Params.required("attachments[]", given);
            draft.addAttachments(DraftFields.attachment(file.filename(), file.contentType(), file.data()));
        }
        return draft.build();
    }
}
