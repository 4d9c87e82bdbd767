package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.Antecedent;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.wire.Wire;
import io.mailyard.wire.agentmail.AgentMailAttachment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A draft as AgentMail's API shows it. A list has fewer fields. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AgentDraft(
        String inboxId,
        String draftId,
        @Nullable String clientId,
        List<String> labels,
        @Nullable List<String> replyTo,
        @Nullable List<String> to,
        @Nullable List<String> cc,
        @Nullable List<String> bcc,
        @Nullable String subject,
        @Nullable String preview,
        @Nullable String text,
        @Nullable String html,
        @Nullable List<AgentMailAttachment> attachments,
        @Nullable String inReplyTo,
        @Nullable String forwardOf,
        @Nullable List<String> references,
        @Nullable String sendStatus,
        @Nullable String sendAt,
        String updatedAt,
        @Nullable String createdAt) {
    static AgentDraft of(String inboxId, SavedDraft draft) {
        Draft content = draft.getContent();
        Antecedent before = draft.getAntecedent();
        return new AgentDraft(
                inboxId,
                draft.getId(),
                Wire.textOrNull(draft.getClientId()),
                content.getLabelsList(),
                Wire.listOrNull(content.getReplyToList()),
                Wire.listOrNull(content.getToList()),
                Wire.listOrNull(content.getCcList()),
                Wire.listOrNull(content.getBccList()),
                Wire.textOrNull(content.getSubject()),
                Wire.textOrNull(draft.getPreview()),
                Wire.textOrNull(content.getText()),
                Wire.textOrNull(content.getHtml()),
                Wire.listOrNull(content.getAttachmentsList().stream()
                        .map(AgentMailAttachment::of)
                        .toList()),
                before.getForwarded() ? null : Wire.textOrNull(before.getUniqueMessageId()),
                before.getForwarded() ? before.getUniqueMessageId() : null,
                Wire.listOrNull(before.getReferencesList()),
                switch (draft.getStatus()) {
                    case DRAFT_STATUS_SCHEDULED -> "scheduled";
                    case DRAFT_STATUS_FAILED -> "failed";
                    default -> null;
                },
                Wire.timeOrNull(draft.getSendAt()),
                Wire.time(draft.getUpdatedAt()),
                Wire.time(Times.ofPosition(draft.getPosition())));
    }

    AgentDraft listed() {
        return new AgentDraft(
                inboxId,
                draftId,
                null,
                labels,
                null,
                to,
                cc,
                bcc,
                subject,
                preview,
                null,
                null,
                attachments,
                inReplyTo,
                forwardOf,
                null,
                sendStatus,
                sendAt,
                updatedAt,
                null);
    }
}
