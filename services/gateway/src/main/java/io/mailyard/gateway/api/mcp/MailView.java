package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.wire.EmailJson;
import io.mailyard.wire.SummaryJson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An email as a model gets it: a preview in a list, and otherwise its content. Empty fields are left out. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record MailView(
        String id,
        String threadId,
        String address,
        @Nullable String tag,
        String direction,
        String createdAt,
        String fromEmail,
        String fromName,
        String subject,
        List<String> codes,
        List<String> labels,
        @Nullable String preview,
        @JsonUnwrapped @Nullable MailContent content) {
    static List<MailView> listed(List<SummaryJson> emails) {
        return emails.stream()
                .map(email -> of(email, Excerpt.line(email.previewText()), null))
                .toList();
    }

    static MailView opened(EmailJson email, MailContent content) {
        return of(
                email.summary(),
                email.truncated() ? Excerpt.line(email.summary().previewText()) : null,
                content);
    }

    private static MailView of(SummaryJson email, @Nullable String preview, @Nullable MailContent content) {
        return new MailView(
                email.id(),
                email.threadId(),
                email.address(),
                email.tag() == null ? null : Excerpt.line(email.tag()),
                email.direction(),
                email.createdAt(),
                Excerpt.line(email.fromEmail()),
                Excerpt.line(email.fromName()),
                Excerpt.line(email.subject()),
                email.codes(),
                email.labels().stream().map(Excerpt::line).toList(),
                preview,
                content);
    }
}
