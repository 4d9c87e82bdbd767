package io.mailyard.wire;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.Marks;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.EmailSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record SummaryJson(
        String id,
        String address,
        @Nullable String tag,
        String fromEmail,
        String fromName,
        String subject,
        String previewText,
        List<String> codes,
        boolean hasAttachments,
        String threadId,
        String direction,
        boolean read,
        boolean starred,
        List<String> labels,
        @Nullable String date,
        String createdAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String smtpUser,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> sentTo) {
    public static SummaryJson of(EmailSummary email) {
        return new SummaryJson(
                email.getId(),
                email.getAddress(),
                Wire.textOrNull(email.getTag()),
                email.getFromEmail(),
                email.getFromName(),
                email.getSubject(),
                email.getPreviewText(),
                email.getCodesList(),
                email.getHasAttachments(),
                email.getThreadId(),
                email.getOutgoing() ? "out" : "in",
                email.getRead(),
                Marks.isStarred(email),
                email.getLabelsList(),
                email.hasDate() ? Wire.time(email.getDate()) : null,
                Wire.time(Times.ofPosition(email.getPosition())),
                Wire.textOrNull(email.getSmtpUser()),
                Wire.listOrNull(email.getSentToList()));
    }

    public static List<SummaryJson> of(List<EmailSummary> emails) {
        return emails.stream().map(SummaryJson::of).toList();
    }
}
