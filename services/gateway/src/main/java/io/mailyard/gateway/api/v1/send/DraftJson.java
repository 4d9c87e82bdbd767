package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.DraftBody;
import io.mailyard.gateway.core.FileJson;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.ForwardOptions;
import io.mailyard.proto.mailbox.SendRequest;
import java.util.List;
import java.util.Map;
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
        @Nullable Boolean asAttachment,
        @Nullable Boolean omitAttachments,
        @Nullable Boolean newThread,
        @Nullable SendTime sendAt)
        implements DraftBody {

    SendRequest.Builder from(String address) {
        refuseForwardOptions();
        return Sends.at(sendAt, Sends.from(address, toDraft()));
    }

    SendRequest.Builder answering(String emailId) {
        refuseForwardOptions();
        return Sends.at(sendAt, Sends.reply(emailId, all, toDraft()));
    }

    SendRequest.Builder forwarding(String emailId) {
        return Sends.at(sendAt, Sends.forward(emailId, toDraft(), options()));
    }

    private ForwardOptions options() {
        if (Boolean.TRUE.equals(asAttachment) && Boolean.TRUE.equals(omitAttachments)) {
            throw Refusal.invalid("as_attachment sends the whole email, so it does not go with omit_attachments.");
        }
        return ForwardOptions.newBuilder()
                .setAsAttachment(Boolean.TRUE.equals(asAttachment))
                .setWithoutAttachments(Boolean.TRUE.equals(omitAttachments))
                .setNewThread(Boolean.TRUE.equals(newThread))
                .build();
    }

    private void refuseForwardOptions() {
        if (!options().equals(ForwardOptions.getDefaultInstance())) {
            throw Refusal.invalid("Only a forward takes as_attachment, omit_attachments and new_thread.");
        }
    }

    private Draft toDraft() {
        return withoutAttachments()
                .addAllAttachments(FileJson.toAttachments(attachments))
                .setAutomated(Boolean.TRUE.equals(automated))
                .build();
    }
}
