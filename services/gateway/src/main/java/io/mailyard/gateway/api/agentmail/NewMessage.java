package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.DraftBody;
import io.mailyard.model.Refusal;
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
        @Nullable String sendAt,
        @Nullable String clientId)
        implements DraftBody {
    /** Passing over it would leave a mail unsent that its writer takes to be on its way. */
    static void refuseSchedule(@Nullable String sendAt) {
        if (sendAt != null) {
            throw Refusal.invalid(
                    "This route does not take send_at. Schedule the mail through /v1, or send the draft when it is time.");
        }
    }

    SendRequest.Builder toRequest() {
        refuseSchedule(sendAt);
        if (Boolean.TRUE.equals(trackOpens)) {
            throw Refusal.invalid("Mailyard does not track opens. Leave track_opens out.");
        }
        return SendRequest.newBuilder()
                .setDraft(withoutAttachments().addAllAttachments(NewFile.toAttachments(attachments)));
    }

    SendRequest.Builder answering(String emailId) {
        return Boolean.TRUE.equals(replyAll)
                ? toRequest().setReplyAll(emailId)
                : toRequest().setReply(emailId);
    }
}
