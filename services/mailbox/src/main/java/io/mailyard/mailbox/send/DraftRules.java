package io.mailyard.mailbox.send;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.address.TypedText;
import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.TypeParameters;
import io.mailyard.mime.compose.NewMail;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.model.Texts;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.routing.MailLimits;
import java.net.URLConnection;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks a draft and turns it into a mail. */
final class DraftRules {
    static final int MAX_NAME = 255;

    private static final int MAX_SUBJECT = 2_000;
    private static final int MAX_FILES = 500;
    private static final Pattern MEDIA_TYPE =
            Pattern.compile("[a-z0-9][\\w!#$&^.+-]{0,126}/[a-z0-9][\\w!#$&^.+-]{0,126}");

    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([\\w.-]{1,40})");

    private DraftRules() {}

    static NewMail mailOf(Draft draft, NamedAddress from, NewMail.Context context, MailLimits limits) {
        checkRecipients(draft.getToCount() + draft.getCcCount() + draft.getBccCount(), limits);
        check(draft, limits);
        return newMail(draft, from, context);
    }

    /** All that can be told of a draft that may still lack recipients. */
    static void check(Draft draft, MailLimits limits) {
        checkRecipients(Math.max(1, envelopeOf(draft).size()), limits);
        checkRecipients(Math.max(1, addresses(draft.getReplyToList()).size()), limits);
        ExtraHeaders.of(draft);
        draft.getAttachmentsList().forEach(DraftRules::file);
        checkFiles(
                draft.getAttachmentsList().stream()
                        .map(file -> (long) file.getData().size())
                        .toList(),
                limits);
        if (draft.getSubject().codePointCount(0, draft.getSubject().length()) > MAX_SUBJECT) {
            throw Refusal.invalid("The field subject can have " + MAX_SUBJECT + " characters.");
        }
    }

    private static NewMail newMail(Draft draft, NamedAddress from, NewMail.Context context) {
        return new NewMail(
                new NamedAddress(from.email(), draft.getFromName().isBlank() ? from.name() : draft.getFromName()),
                addresses(draft.getToList()),
                addresses(draft.getCcList()),
                draft.getSubject(),
                draft.getText(),
                draft.getHtml(),
                draft.getAttachmentsList().stream().map(DraftRules::file).toList(),
                newMessageId(from.email()),
                Instant.now(),
                context);
    }

    static NewMail.Context contextOf(Draft draft, String inReplyTo, List<String> references) {
        return new NewMail.Context(
                addresses(draft.getReplyToList()), inReplyTo, references, draft.getAutomated(), ExtraHeaders.of(draft));
    }

    /** To, Cc and Bcc. */
    static List<String> envelopeOf(Draft draft) {
        return Stream.of(draft.getToList(), draft.getCcList(), draft.getBccList())
                .flatMap(List::stream)
                .map(typed -> recipient(typed).email())
                .toList();
    }

    static String newMessageId(String sender) {
        return "<" + Ids.next() + sender.substring(sender.indexOf('@')) + ">";
    }

    static void checkRecipients(int count, MailLimits limits) {
        if (count == 0) {
            throw Refusal.invalid("The field to needs at least one recipient.");
        }
        if (count > limits.maxRecipients()) {
            throw new Refusal(
                    Reason.REASON_UNDELIVERABLE,
                    "A mail can have " + limits.maxRecipients() + " recipients (MAILYARD_SMTP_MAX_RECIPIENTS).");
        }
    }

    static void checkFiles(List<Long> sizes, MailLimits limits) {
        if (sizes.stream().mapToLong(size -> size).sum() > limits.maxAttachmentBytes() || sizes.size() > MAX_FILES) {
            throw new Refusal(
                    Reason.REASON_PAYLOAD_TOO_LARGE,
                    "A mail can have " + MAX_FILES + " attachments, of " + limits.maxAttachmentBytes()
                            + " bytes together (MAILYARD_SEND_MAX_ATTACHMENTS).");
        }
    }

    /** Encoding can treble a text. */
    static byte[] checkSize(byte[] mail, MailLimits limits) {
        if (mail.length > limits.maxSize()) {
            throw new Refusal(
                    Reason.REASON_PAYLOAD_TOO_LARGE,
                    "Encoded, the mail has " + mail.length + " bytes. It can have " + limits.maxSize()
                            + " (MAILYARD_SMTP_MAX_SIZE).");
        }
        return mail;
    }

    static boolean isMediaType(String type) {
        return MEDIA_TYPE.matcher(type).matches();
    }

    private static List<NamedAddress> addresses(List<String> typed) {
        return typed.stream().map(DraftRules::recipient).toList();
    }

    // Only the other server knows whether case matters in a local part (RFC 5321 section 2.4).
    private static String asWritten(String typed) {
        Address address = Address.parse(typed);
        String local = typed.substring(typed.lastIndexOf('<') + 1, typed.lastIndexOf('@'));
        String written = TypedText.strip(local) + "@" + address.domain();
        return written.replace("+@", "@").equalsIgnoreCase(address.toString().replace("+@", "@"))
                ? written
                : address.toString();
    }

    static NamedAddress recipient(String typed) {
        String name = TypedText.strip(typed.substring(0, Math.max(0, typed.lastIndexOf('<'))));
        boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
        try {
            String address = asWritten(typed);
            if (!quoted && name.contains("@") && !name.equalsIgnoreCase(address)) {
                throw new AddressException("It holds two: put a comma between them, or the name in quotes.");
            }
            String plain = quoted ? Texts.unquoted(name) : name;
            if (plain.codePointCount(0, plain.length()) > MAX_NAME) {
                throw new AddressException("Its name has more than " + MAX_NAME + " characters.");
            }
            return new NamedAddress(address, plain);
        } catch (AddressException e) {
            // Cut, since a refusal travels in a gRPC trailer.
            throw new Refusal(
                    Reason.REASON_UNDELIVERABLE,
                    "The recipient \"" + Texts.start(typed, 100).strip() + "\" is not an address. " + e.getMessage());
        }
    }

    static NewMail.File file(DraftAttachment file) {
        String given = file.getContentType().isBlank()
                ? Objects.toString(URLConnection.guessContentTypeFromName(file.getFilename()), "")
                : file.getContentType();
        String type = given.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
        if (!type.isEmpty() && !isMediaType(type)) {
            throw Refusal.invalid("An attachment's content type must read like image/png.");
        }
        Matcher charset = CHARSET.matcher(file.getContentType());
        // A reader would look for parts inside a multipart, and base64 hides them.
        boolean opaque = type.isEmpty() || type.startsWith("multipart/");
        return new NewMail.File(
                Inputs.label("An attachment's filename", file.getFilename()),
                opaque
                        ? "application/octet-stream"
                        : type
                                + (charset.find() ? "; charset=" + charset.group(1) : "")
                                + TypeParameters.of(file.getContentType()),
                file.getData().asReadOnlyByteBuffer(),
                Inputs.label("An attachment's content_id", file.getContentId()).replaceAll("^<|>$", ""));
    }
}
