package io.mailyard.wire;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.proto.mail.ActionLink;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.NamedAddress;
import io.mailyard.proto.mail.Verdict;
import io.mailyard.proto.mail.Verdicts;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

public record EmailJson(
        @JsonUnwrapped SummaryJson summary,
        String envelopeFrom,
        List<AddressJson> to,
        List<AddressJson> cc,
        List<AddressJson> replyTo,
        String textBody,
        String htmlBody,
        String replyText,
        List<LinkJson> links,
        @Nullable ActionLinkJson actionLink,
        List<AttachmentJson> attachments,
        List<HeaderJson> headers,
        @Nullable String messageId,
        @Nullable String inReplyTo,
        List<RecipientJson> recipients,
        AuthJson auth,
        boolean automated,
        boolean blocked,
        @Nullable String parseError,
        long size,
        @Nullable String expiresAt,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean truncated) {
    public record AddressJson(String email, String name) {}

    public record LinkJson(String url, String text) {}

    public record ActionLinkJson(String url, String text, String kind) {
        static ActionLinkJson of(ActionLink link) {
            return new ActionLinkJson(link.getUrl(), link.getText(), link.getKind());
        }
    }

    public record AuthJson(String spf, String dkim, String dmarc) {
        static AuthJson of(Verdicts verdicts) {
            return new AuthJson(word(verdicts.getSpf()), word(verdicts.getDkim()), word(verdicts.getDmarc()));
        }

        private static String word(Verdict verdict) {
            return verdict == Verdict.VERDICT_UNSPECIFIED || verdict == Verdict.UNRECOGNIZED
                    ? "unchecked"
                    : verdict.name().replace("VERDICT_", "").toLowerCase(Locale.ROOT);
        }
    }

    public record HeaderJson(String name, String value) {}

    public record AttachmentJson(
            int index,
            String filename,
            String contentType,
            long size,
            @Nullable String contentId,
            boolean inline) {}

    public static EmailJson of(Email email) {
        EmailContent content = email.getContent();
        return new EmailJson(
                SummaryJson.of(email.getSummary()),
                email.getEnvelopeFrom(),
                addresses(content.getToList()),
                addresses(content.getCcList()),
                addresses(content.getReplyToList()),
                content.getTextBody(),
                content.getHtmlBody(),
                email.getReplyText(),
                email.getLinksList().stream()
                        .map(link -> new LinkJson(link.getUrl(), link.getText()))
                        .toList(),
                email.hasActionLink() ? ActionLinkJson.of(email.getActionLink()) : null,
                IntStream.range(0, content.getAttachmentsCount())
                        .mapToObj(index -> attachment(index, content.getAttachments(index)))
                        .toList(),
                content.getHeadersList().stream()
                        .map(header -> new HeaderJson(header.getName(), header.getValue()))
                        .toList(),
                Wire.textOrNull(content.getMessageId()),
                Wire.textOrNull(content.getInReplyTo()),
                email.getRecipientsList().stream().map(RecipientJson::of).toList(),
                AuthJson.of(email.getVerdicts()),
                email.getAutomated(),
                email.getSummary().getBlocked(),
                Wire.textOrNull(content.getParseError()),
                email.getSize(),
                Wire.timeOrNull(email.getExpiresAt()),
                content.getAbridged());
    }

    private static List<AddressJson> addresses(List<NamedAddress> addresses) {
        return addresses.stream()
                .map(address -> new AddressJson(address.getEmail(), address.getName()))
                .toList();
    }

    private static AttachmentJson attachment(int index, Attachment file) {
        return new AttachmentJson(
                index,
                file.getFilename(),
                file.getContentType(),
                file.getSize(),
                Wire.textOrNull(file.getContentId()),
                file.getInline());
    }
}
