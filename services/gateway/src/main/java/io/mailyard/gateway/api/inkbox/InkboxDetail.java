package io.mailyard.gateway.api.inkbox;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.model.ReplyRecipients;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.wire.Addresses;
import io.mailyard.wire.InkboxMessage;
import io.mailyard.wire.Wire;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One email, whole, as Inkbox shows it. */
public record InkboxDetail(
        @JsonUnwrapped InkboxMessage message,
        @Nullable String bodyText,
        @Nullable String bodyHtml,
        @Nullable List<String> bccAddresses,
        @Nullable String inReplyTo,
        @Nullable List<String> references,
        ReplyAllRecipients replyAllRecipients,
        List<AttachmentMetadata> attachmentMetadata,
        String updatedAt) {
    public record ReplyAllRecipients(List<String> to, List<String> cc) {}

    public record AttachmentMetadata(
            String filename,
            String contentType,
            long size,
            @Nullable String contentId) {}

    static InkboxDetail of(MailboxInfo mailbox, Email email) {
        EmailContent content = email.getContent();
        Set<String> own = Mailboxes.addressesOf(mailbox);
        List<String> to = Addresses.bare(ReplyRecipients.to(email, own));
        List<String> names = filenamesOf(email);
        InkboxMessage message = InkboxMessage.of(email);
        return new InkboxDetail(
                message,
                Wire.textOrNull(content.getTextBody()),
                Wire.textOrNull(content.getHtmlBody()),
                Wire.listOrNull(Addresses.blindCopies(email)),
                Wire.textOrNull(content.getInReplyTo()),
                Wire.listOrNull(content.getReferencesList()),
                new ReplyAllRecipients(to, Addresses.bare(ReplyRecipients.cc(email, own, to))),
                IntStream.range(0, names.size())
                        .mapToObj(index -> metadataOf(names.get(index), content.getAttachments(index)))
                        .toList(),
                message.createdAt());
    }

    /** A file is fetched by its name, so a second file of the same name gets a number. */
    static List<String> filenamesOf(Email email) {
        Set<String> names = new LinkedHashSet<>();
        for (Attachment file : email.getContent().getAttachmentsList()) {
            String name = file.getFilename().isEmpty() ? "attachment" : file.getFilename();
            int extension = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
            String free = name;
            for (int number = 2; !names.add(free); number++) {
                free = name.substring(0, extension) + "-" + number + name.substring(extension);
            }
        }
        return List.copyOf(names);
    }

    private static AttachmentMetadata metadataOf(String name, Attachment file) {
        return new AttachmentMetadata(
                name, file.getContentType(), file.getSize(), Wire.textOrNull(file.getContentId()));
    }
}
