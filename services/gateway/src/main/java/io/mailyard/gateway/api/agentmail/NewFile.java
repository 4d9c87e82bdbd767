package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.input.Params;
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
        return DraftFields.attachments(files, NewFile::toAttachment);
    }

    // A content id is what makes a file inline.
    private DraftAttachment toAttachment() {
        boolean inline = !Params.text(contentDisposition).equalsIgnoreCase("attachment");
        return DraftFields.upload(filename, contentType, "content", content, url, inline ? Params.text(contentId) : "");
    }
}
