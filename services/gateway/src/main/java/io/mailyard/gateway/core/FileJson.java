package io.mailyard.gateway.core;

import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.DraftAttachment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An attachment as {@code /v1} takes it. Its data is base64. In place of data, it can name an attachment of a stored email. */
public record FileJson(
        @Nullable String filename,
        @Nullable String contentType,
        @Nullable String data,
        @Nullable String contentId,
        @Nullable String emailId,
        @Nullable Integer index) {
    public static List<DraftAttachment> toAttachments(@Nullable List<@Nullable FileJson> files) {
        return DraftFields.attachments(
                files,
                file ->
                        DraftFields.attachment(
                                        file.filename(), file.contentType(), file.data(), file.emailId(), file.index())
                                .toBuilder()
                                .setContentId(Params.text(file.contentId()))
                                .build());
    }
}
