package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.DraftBody;
import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.proto.mailbox.SendRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body of a send, a reply, a forward or a new draft. */
public record NewMessage(
        @Nullable List<@Nullable String> labels,
        @Nullable List<@Nullable String> replyTo,
        @Nullable List<@Nullable String> to,
        @Nullable List<@Nullable String> cc,
        @Nullable List<@Nullable String> bcc,
        @Nullable String subject,
        @Nullable String text,
        @Nullable String html,
        @Nullable List<@Nullable NewFile> attachments,
        @Nullable Map<String, @Nullable String> headers,
        @Nullable Boolean trackOpens,
        @Nullable Boolean replyAll,
        @Nullable String inReplyTo,
        @Nullable String forwardOf,
        @Nullable SendTime sendAt,
        @Nullable String clientId)
        implements DraftBody {
    SendRequest.Builder toRequest() {
        DraftFields.refuseOpenTracking("track_opens", trackOpens);
        return Sends.at(
                sendAt,
                SendRequest.newBuilder()
                        .setDraft(withoutAttachments().addAllAttachments(NewFile.toAttachments(attachments))));
    }

    SendRequest.Builder answering(String emailId) {
        return Boolean.TRUE.equals(replyAll)
                ? toRequest().setReplyAll(emailId)
                : toRequest().setReply(emailId);
    }
}
