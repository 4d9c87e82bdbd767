package io.mailyard.mailbox.send;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.address.Typed;
import io.mailyard.mailbox.owned.Mailbox;
import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.compose.Letter;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks a draft and turns it into a letter. */
final class Drafts {
    private static final int MAX_FILES = 500;
    private static final Pattern MEDIA_TYPE =
            Pattern.compile("[a-z0-9][\\w!#$&^.+-]{0,126}/[a-z0-9][\\w!#$&^.+-]{0,126}");

    private Drafts() {}

    static Letter letterOf(Draft draft, Mailbox sender, SendSettings settings) {
        if (draft.getToCount() == 0) {
            throw Refusal.invalid("The field to needs at least one recipient.");
        }
        if (draft.getToCount() + draft.getCcCount() > settings.maxRecipients()) {
            throw new Refusal(
                    Reason.REASON_UNDELIVERABLE,
                    "A mail can have " + settings.maxRecipients() + " recipients (MAILYARD_SMTP_MAX_RECIPIENTS).");
        }
        long bytes = draft.getAttachmentsList().stream()
                .mapToLong(file -> file.getData().size())
                .sum();
        if (bytes > settings.maxAttachmentBytes() || draft.getAttachmentsCount() > MAX_FILES) {
            throw new Refusal(
                    Reason.REASON_PAYLOAD_TOO_LARGE,
                    "A mail can have " + MAX_FILES + " attachments, of " + settings.maxAttachmentBytes()
                            + " bytes together (MAILYARD_SEND_MAX_ATTACHMENTS).");
        }
        return new Letter(
                new NamedAddress(
                        sender.address, draft.getFromName().isBlank() ? sender.displayName : draft.getFromName()),
                draft.getToList().stream().map(Drafts::recipient).toList(),
                draft.getCcList().stream().map(Drafts::recipient).toList(),
                draft.getSubject(),
                draft.getText(),
                draft.getHtml(),
                draft.getAttachmentsList().stream().map(Drafts::file).toList(),
                "<" + Ids.next() + sender.address.substring(sender.address.indexOf('@')) + ">",
                Instant.now());
    }

    private static NamedAddress recipient(String typed) {
        String name = Typed.strip(typed.substring(0, Math.max(0, typed.lastIndexOf('<'))));
        try {
            return new NamedAddress(Address.parse(typed).toString(), name.replaceFirst("(?s)^\"(.*)\"$", "$1"));
        } catch (AddressException e) {
            // Cut, since a refusal travels in a gRPC trailer.
            String shown = typed.codePoints()
                    .limit(100)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining())
                    .strip();
            throw new Refusal(
                    Reason.REASON_UNDELIVERABLE,
                    "The recipient \"" + shown + "\" is not an address. " + e.getMessage());
        }
    }

    private static Letter.File file(DraftAttachment file) {
        String type = file.getContentType().split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
        if (!type.isEmpty() && !MEDIA_TYPE.matcher(type).matches()) {
            throw Refusal.invalid("An attachment's content type must read like image/png.");
        }
        // A reader would look for parts inside a multipart, and base64 hides them.
        boolean opaque = type.isEmpty() || type.startsWith("multipart/");
        return new Letter.File(
                Inputs.label("An attachment's filename", file.getFilename()),
                opaque ? "application/octet-stream" : type,
                file.getData().asReadOnlyByteBuffer());
    }
}
