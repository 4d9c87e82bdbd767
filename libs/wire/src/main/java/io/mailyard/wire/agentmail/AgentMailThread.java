package io.mailyard.wire.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.ThreadDigest;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thread as AgentMail's API shows it, without its messages. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AgentMailThread(
        String inboxId,
        String threadId,
        List<String> labels,
        String timestamp,
        @Nullable String receivedTimestamp,
        @Nullable String sentTimestamp,
        List<String> senders,
        List<String> recipients,
        @Nullable String subject,
        @Nullable String preview,
        @Nullable List<AgentMailAttachment> attachments,
        String lastMessageId,
        long messageCount,
        long size,
        String updatedAt,
        String createdAt) {
    /** It needs its digest. */
    public static AgentMailThread of(ThreadSummary thread) {
        ThreadDigest digest = thread.getDigest();
        String latest = time(thread.getLatest().getPosition());
        return new AgentMailThread(
                thread.getLatest().getAddress(),
                thread.getId(),
                digest.getLabelsList(),
                latest,
                digest.getLastReceived() == 0 ? null : time(digest.getLastReceived()),
                digest.getLastSent() == 0 ? null : time(digest.getLastSent()),
                digest.getSendersList(),
                digest.getRecipientsList(),
                Wire.textOrNull(thread.getSubject()),
                Wire.textOrNull(thread.getLatest().getPreviewText()),
                Wire.listOrNull(digest.getAttachmentsList().stream()
                        .map(file -> AgentMailAttachment.of(
                                new AgentMailAttachment.Id(file.getEmailId(), file.getIndex()), file.getAttachment()))
                        .toList()),
                digest.getLastUniqueMessageId(),
                thread.getEmailCount(),
                digest.getSize(),
                latest,
                time(thread.getFirstPosition()));
    }

    /** For an event whose thread has been deleted since. */
    static AgentMailThread ofOnly(AgentMailMessage message) {
        return new AgentMailThread(
                message.inboxId(),
                message.threadId(),
                message.labels(),
                message.timestamp(),
                message.timestamp(),
                null,
                List.of(message.from()),
                message.to(),
                message.subject(),
                message.preview(),
                message.attachments(),
                message.messageId(),
                1,
                message.size(),
                message.timestamp(),
                message.timestamp());
    }

    private static String time(long position) {
        return Wire.time(Times.ofPosition(position));
    }
}
