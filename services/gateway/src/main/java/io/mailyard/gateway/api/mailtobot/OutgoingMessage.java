package io.mailyard.gateway.api.mailtobot;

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
        Params.required("subject", subject);
        Draft.Builder draft = DraftFields.draft(Params.required("to", to), cc, null, subject, text, html)
                .setFromName(Params.text(from));
        for (File given : Objects.requireNonNullElse(attachments, List.<File>of())) {
            File file = Params.required("attachments[]", given);
            draft.addAttachments(DraftFields.attachment(file.filename(), file.contentType(), file.data()));
        }
        return draft.build();
    }
}
