package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.DraftBody;
import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.SendRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The body of a send, a reply or a forward, and of a draft of one. */
public record DraftJson(
        @Nullable List<@Nullable String> to,
        @Nullable List<@Nullable String> cc,
        @Nullable List<@Nullable String> bcc,
        @Nullable List<@Nullable String> replyTo,
        @Nullable String subject,
        @Nullable String text,
        @Nullable String html,
        @Nullable List<@Nullable FileJson> attachments,
        @Nullable List<@Nullable String> labels,
        @Nullable Map<String, @Nullable String> headers,
        @Nullable Boolean automated,
        @Nullable Boolean all,
        @Nullable SendTime sendAt)
        implements DraftBody {
    /** An attachment. Its data is base64. In place of data, it can name an attachment of a stored email. */
    public record FileJson(
            @Nullable String filename,
            @Nullable String contentType,
            @Nullable String data,
            @Nullable String contentId,
            @Nullable String emailId,
            @Nullable Integer index) {

        public static List<DraftAttachment> toAttachments(@Nullable List<@Nullable FileJson> files) {
            return Objects.requireNonNullElse(files, List.<FileJson>of()).stream()
                    .map(given -> Params.required("attachments[]", given))
                    .map(file -> DraftFields.attachment(
                                    file.filename(), file.contentType(), file.data(), file.emailId(), file.index())
                            .toBuilder()
                            .setContentId(Params.text(file.contentId()))
                            .build())
                    .toList();
        }
    }

    SendRequest.Builder from(String address) {
        return Sends.at(sendAt, Sends.from(address, toDraft()));
    }

    SendRequest.Builder answering(String emailId) {
        return Sends.at(sendAt, Sends.reply(emailId, all, toDraft()));
    }

    SendRequest.Builder forwarding(String emailId) {
        return Sends.at(sendAt, Sends.forward(emailId, toDraft()));
    }

    private Draft toDraft() {
        return withoutAttachments()
                .addAllAttachments(FileJson.toAttachments(attachments))
                .setAutomated(Boolean.TRUE.equals(automated))
                .build();
    }
}
