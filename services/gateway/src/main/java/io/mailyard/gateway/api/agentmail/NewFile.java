package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.DraftAttachment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An attachment to send. Its content is base64. */
public record NewFile(
        @Nullable String filename,
        @Nullable String contentType,
        @Nullable String contentDisposition,
        @Nullable String contentId,
        @Nullable String content,
        @Nullable String url) {
    static List<DraftAttachment> toAttachments(@Nullable List<@Nullable NewFile> files) {
        return files == null
                ? List.of()
                : files.stream()
                        .map(file -> Params.required("attachments[]", file).toAttachment())
                        .toList();
    }

    // A content id is what makes a file inline.
    private DraftAttachment toAttachment() {
        if (content == null && url != null) {
            throw Refusal.invalid("Mailyard fetches no attachment from a url. Give its content, in base64.");
        }
        return DraftFields.attachment(filename, contentType, Params.required("attachments[].content", content))
                .toBuilder()
                .setContentId(
                        Params.text(contentDisposition).equalsIgnoreCase("attachment") ? "" : Params.text(contentId))
                .build();
    }
}
