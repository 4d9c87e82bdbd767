package io.mailyard.gateway.api.mailpit;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.mime.DecodedMail;
import io.mailyard.mime.html.HtmlText;
import io.mailyard.proto.mail.CaughtDetails;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.wire.PascalCase;
import io.mailyard.wire.Wire;
import java.util.List;
import java.util.regex.Pattern;

@PascalCase
public record MailpitMessage(
        @JsonProperty("ID") String id,
        @JsonProperty("MessageID") String messageId,
        MailpitAddress from,
        List<MailpitAddress> to,
        List<MailpitAddress> cc,
        List<MailpitAddress> bcc,
        List<MailpitAddress> replyTo,
        String returnPath,
        String subject,
        ListUnsubscribe listUnsubscribe,
        String date,
        List<String> tags,
        String username,
        String text,
        @JsonProperty("HTML") String html,
        long size,
        List<MailpitPart> inline,
        List<MailpitPart> attachments) {
    @PascalCase
    public record ListUnsubscribe(String header, List<String> links, String errors, String headerPost) {
        private static final Pattern LINK = Pattern.compile("<([^<>]*+)>");

        /** RFC 2369 section 2 puts each URL in angle brackets. */
        static ListUnsubscribe of(String header, String headerPost) {
            List<String> links = LINK.matcher(header)
                    .results()
                    .map(found -> found.group(1).strip())
                    .toList();
            boolean valid = header.isEmpty()
                    || (!links.isEmpty()
                            && links.stream().allMatch(link -> link.matches("(?i)(mailto:|https?://)\\S+")));
            return new ListUnsubscribe(
                    header,
                    valid ? links : List.of(),
                    valid ? "" : "Each link must be a mailto: or http(s):// URL in angle brackets.",
                    headerPost);
        }
    }

    static MailpitMessage of(CaughtMail mail, DecodedMail decoded) {
        MailpitSummary summary = MailpitSummary.of(mail);
        CaughtDetails details = mail.getDetails();
        return new MailpitMessage(
                summary.id(),
                summary.messageId(),
                summary.from(),
                MailpitAddress.of(details.getToList()),
                MailpitAddress.of(details.getCcList()),
                MailpitAddress.of(details.getBccList()),
                summary.replyTo(),
                mail.getEnvelopeFrom().isEmpty() ? summary.from().address() : mail.getEnvelopeFrom(),
                summary.subject(),
                ListUnsubscribe.of(decoded.field("List-Unsubscribe"), decoded.field("List-Unsubscribe-Post")),
                mail.getEmail().hasDate() ? Wire.time(mail.getEmail().getDate()) : summary.created(),
                summary.tags(),
                summary.username(),
                textOf(decoded),
                decoded.html(),
                summary.size(),
                MailpitPart.among(decoded, DecodedMail.Part::isInlineFile),
                MailpitPart.among(decoded, DecodedMail.Part::isAttachment));
    }

    /** Without a plain part it is the HTML's text, with each link as Mailpit writes it there: {@code label ( target )}. */
    static String textOf(DecodedMail decoded) {
        String text = decoded.text();
        return text.isEmpty()
                ? new HtmlText(fault -> {})
                        .convert(decoded.html())
                        .replaceAll("<((?:https?|mailto):[^<>\\s]++)>", "( $1 )")
                        .strip()
                : text;
    }
}
