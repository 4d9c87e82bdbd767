package io.mailyard.gateway.api.mailpit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.CaughtDetails;
import io.mailyard.proto.mail.WrittenAddress;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.wire.PascalCase;
import io.mailyard.wire.Wire;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message as lists and events show it. As in Mailpit, an empty To, Cc or Bcc is null here. */
@PascalCase
public record MailpitSummary(
        @JsonProperty("ID") String id,
        @JsonProperty("MessageID") String messageId,
        boolean read,
        MailpitAddress from,
        @Nullable List<MailpitAddress> to,
        @Nullable List<MailpitAddress> cc,
        @Nullable List<MailpitAddress> bcc,
        List<MailpitAddress> replyTo,
        String subject,
        String created,
        String username,
        List<String> tags,
        long size,
        int attachments,
        String snippet) {
    static MailpitSummary of(CaughtMail mail) {
        return of(mail, sorted(mail.getEmail().getLabelsList()));
    }

    /** In an event, Mailpit puts the tags with a capital first. */
    static MailpitSummary forEvent(CaughtMail mail) {
        return of(mail, mail.getEmail().getLabelsList().stream().sorted().toList());
    }

    private static MailpitSummary of(CaughtMail mail, List<String> tags) {
        CaughtDetails details = mail.getDetails();
        return new MailpitSummary(
                MailpitIds.of(mail.getId()),
                details.getMessageId().replaceAll("^<|>$", ""),
                mail.getEmail().getRead(),
                MailpitAddress.of(details.getFrom()),
                orNull(details.getToList()),
                orNull(details.getCcList()),
                orNull(details.getBccList()),
                MailpitAddress.of(details.getReplyToList()),
                mail.getEmail().getSubject(),
                Wire.time(Times.ofPosition(mail.getEmail().getPosition())),
                details.getSmtpUser(),
                tags,
                mail.getSize() + MailpitSource.addedBcc(mail).getBytes(UTF_8).length,
                details.getAttachments(),
                details.getSnippet());
    }

    static List<String> sorted(Collection<String> tags) {
        return tags.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList();
    }

    private static @Nullable List<MailpitAddress> orNull(List<WrittenAddress> addresses) {
        return addresses.isEmpty() ? null : MailpitAddress.of(addresses);
    }
}
