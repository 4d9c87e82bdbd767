package io.mailyard.wire;

import io.mailyard.model.Times;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An email as Mailto.Bot shows it. */
@CamelCase
public record MailtoBotMessage(
        String id,
        String from,
        List<String> to,
        List<String> cc,
        String subject,
        @Nullable String text,
        @Nullable String html,
        List<File> attachments,
        @Nullable String tag,
        String receivedAt) {
    private static final long SIGNED_URL_ABOVE = 1 << 20;

    @CamelCase
    public record File(
            String filename,
            String contentType,
            long size,
            String url,
            @Nullable String signedUrl) {}

    /** The function gives the link to the attachment with an index. */
    public static MailtoBotMessage of(Email email, IntFunction<String> link) {
        EmailSummary summary = email.getSummary();
        EmailContent content = email.getContent();
        return new MailtoBotMessage(
                summary.getId(),
                summary.getFromEmail(),
                Addresses.bare(content.getToList()),
                Addresses.bare(content.getCcList()),
                summary.getSubject(),
                Wire.textOrNull(content.getTextBody()),
                Wire.textOrNull(content.getHtmlBody()),
                IntStream.range(0, content.getAttachmentsCount())
                        .mapToObj(index -> file(content.getAttachments(index), link.apply(index)))
                        .toList(),
                Wire.textOrNull(summary.getTag()),
                Wire.time(Times.ofPosition(summary.getPosition())));
    }

    private static File file(Attachment file, String url) {
        return new File(
                file.getFilename(),
                file.getContentType(),
                file.getSize(),
                url,
                file.getSize() > SIGNED_URL_ABOVE ? url : null);
    }
}
