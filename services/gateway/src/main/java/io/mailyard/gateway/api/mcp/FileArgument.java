package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.DraftAttachment;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file to attach: its data, or an attachment of an email that the token can read. The names are as the tools' schemas show them. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record FileArgument(
        @Nullable String filename,
        @JsonProperty("content_type") @Nullable String contentType,
        @Nullable String data,
        @JsonProperty("email_id") @Nullable String emailId,
        @Nullable Integer index,
        @JsonProperty("content_id") @Nullable String contentId) {
    static final String DESCRIPTION =
            "Files to attach. Each is {email_id, index} for an attachment of an email that you can read,"
                    + " or {filename, content_type, data} with the data in base64.";

    static List<DraftAttachment> toAttachments(@Nullable List<@Nullable FileArgument> files) {
        return Objects.requireNonNullElse(files, List.<FileArgument>of()).stream()
                .map(given -> Params.required("attachments[]", given))
                .map(
                        file -> DraftFields.attachment(
                                        file.filename(), file.contentType(), file.data(), file.emailId(), file.index())
                                .toBuilder()
                                .setContentId(Params.text(file.contentId()))
                                .build())
                .toList();
    }
}
