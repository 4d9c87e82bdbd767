package io.mailyard.wire.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.Texts;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.NamedAddress;
import io.mailyard.wire.Addresses;
import io.mailyard.wire.Wire;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An email as AgentMail's API shows it. A list leaves out the texts, the headers and Reply-To, and so does an abridged email. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AgentMailMessage(
        String inboxId,
        String threadId,
        String messageId,
        List<String> labels,
        String timestamp,
        String from,
        @Nullable List<String> replyTo,
        List<String> to,
        @Nullable List<String> cc,
        @Nullable List<String> bcc,
        @Nullable String subject,
        @Nullable String preview,
        @Nullable String text,
        @Nullable String html,
        @Nullable String extractedText,
        @Nullable List<AgentMailAttachment> attachments,
        @Nullable String inReplyTo,
        @Nullable List<String> references,
        @Nullable Map<String, String> headers,
        long size,
        String updatedAt,
        String createdAt) {
    public static AgentMailMessage whole(Email email) {
        return of(email, !email.getContent().getAbridged());
    }

    public static AgentMailMessage listed(Email email) {
        return of(email, false);
    }

    public static List<String> labelsOf(EmailSummary email) {
        List<String> labels = new ArrayList<>(List.of(email.getOutgoing() ? "sent" : "received"));
        if (!email.getRead()) {
            labels.add("unread");
        }
        if (email.getBlocked()) {
            labels.add("blocked");
        }
        labels.addAll(email.getLabelsList());
        return labels;
    }

    private static AgentMailMessage of(Email email, boolean withTexts) {
        EmailSummary summary = email.getSummary();
        EmailContent content = email.getContent();
        String time = Wire.time(Times.ofPosition(summary.getPosition()));
        return new AgentMailMessage(
                summary.getAddress(),
                summary.getThreadId(),
                email.getUniqueMessageId(),
                labelsOf(summary),
                time,
                Texts.mailbox(summary.getFromName(), summary.getFromEmail()),
                withTexts ? Wire.listOrNull(written(content.getReplyToList())) : null,
                written(content.getToList()),
                Wire.listOrNull(written(content.getCcList())),
                Wire.listOrNull(Addresses.blindCopies(email)),
                Wire.textOrNull(summary.getSubject()),
                Wire.textOrNull(summary.getPreviewText()),
                withTexts ? Wire.textOrNull(content.getTextBody()) : null,
                withTexts ? Wire.textOrNull(content.getHtmlBody()) : null,
                withTexts ? email.getReplyText() : null,
                Wire.listOrNull(IntStream.range(0, content.getAttachmentsCount())
                        .mapToObj(index -> AgentMailAttachment.of(
                                new AgentMailAttachment.Id(summary.getId(), index), content.getAttachments(index)))
                        .toList()),
                Wire.textOrNull(content.getInReplyTo()),
                Wire.listOrNull(content.getReferencesList()),
                withTexts ? firstOfEachName(content) : null,
                email.getSize(),
                time,
                time);
    }

    private static List<String> written(List<NamedAddress> addresses) {
        return addresses.stream()
                .map(address -> Texts.mailbox(address.getName(), address.getEmail()))
                .toList();
    }

    private static Map<String, String> firstOfEachName(EmailContent content) {
        Map<String, String> headers = new LinkedHashMap<>();
        content.getHeadersList().forEach(header -> headers.putIfAbsent(header.getName(), header.getValue()));
        return headers;
    }
}
