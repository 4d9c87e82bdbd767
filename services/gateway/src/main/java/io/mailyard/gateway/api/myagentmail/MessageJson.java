package io.mailyard.gateway.api.myagentmail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.Marks;
import io.mailyard.model.ThreadFolders;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.wire.Addresses;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An email as MyAgentMail shows it. In a list, a very large one is {@code truncated}: it lacks its texts and recipients. */
@CamelCase
public record MessageJson(
        String id,
        String inboxId,
        String direction,
        String from,
        String to,
        String cc,
        String subject,
        @Nullable String plainBody,
        @Nullable String htmlBody,
        boolean isRead,
        boolean isStarred,
        boolean isArchived,
        String threadId,
        @Nullable String messageIdHeader,
        @Nullable String inReplyTo,
        String receivedAt,
        List<AttachmentJson> attachments,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean truncated) {
    @CamelCase
    public record AttachmentJson(String id, String filename, String contentType, long sizeBytes) {}

    /** For an answer that costs no Op. */
    static MessageJson withoutBodies(Email email) {
        return of(email.toBuilder()
                .setContent(email.getContent().toBuilder().clearTextBody().clearHtmlBody())
                .build());
    }

    static MessageJson of(Email email) {
        EmailSummary summary = email.getSummary();
        EmailContent content = email.getContent();
        return new MessageJson(
                summary.getId(),
                summary.getMailboxId(),
                summary.getOutgoing() ? "outbound" : "inbound",
                summary.getFromEmail(),
                String.join(", ", Addresses.bare(content.getToList())),
                String.join(", ", Addresses.bare(content.getCcList())),
                summary.getSubject(),
                Wire.textOrNull(content.getTextBody()),
                Wire.textOrNull(content.getHtmlBody()),
                summary.getRead(),
                Marks.isStarred(summary),
                summary.getLabelsList().contains(ThreadFolders.ARCHIVE),
                summary.getThreadId(),
                Wire.textOrNull(content.getMessageId()),
                Wire.textOrNull(content.getInReplyTo()),
                Wire.time(Times.ofPosition(summary.getPosition())),
                attachmentsOf(email),
                content.getAbridged());
    }

    /** An attachment's id follows from its email's id and its index. */
    static List<AttachmentJson> attachmentsOf(Email email) {
        return IntStream.range(0, email.getContent().getAttachmentsCount())
                .mapToObj(index -> {
                    Attachment file = email.getContent().getAttachments(index);
                    UUID id = UUID.nameUUIDFromBytes((email.getSummary().getId() + "." + index).getBytes(UTF_8));
                    return new AttachmentJson(id.toString(), file.getFilename(), file.getContentType(), file.getSize());
                })
                .toList();
    }
}
