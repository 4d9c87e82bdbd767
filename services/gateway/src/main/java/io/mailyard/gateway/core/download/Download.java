package io.mailyard.gateway.core.download;

import io.mailyard.mime.MailParts;
import io.mailyard.mime.ParserVersion;
import io.mailyard.model.MediaTypes;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.LocateRawResponse;
import io.mailyard.rawmail.RawMail;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** A file to send: a whole raw mail, or one decoded part of it. */
public record Download(Raw raw, Optional<Part> part, String filename, String contentType, long size) {
    public record Part(int ordinal, ParserVersion version) {}

    public static Download ofMail(LocateRawResponse located, String emailId) {
        return new Download(located.getRaw(), Optional.empty(), emailId + ".eml", "message/rfc822", located.getSize());
    }

    public static Download ofAttachment(LocateRawResponse located) {
        Attachment file = located.getAttachment();
        Part part = new Part(file.getPart(), ParserVersion.of(located.getParserVersion()));
        return new Download(
                located.getRaw(),
                Optional.of(part),
                file.getFilename(),
                MediaTypes.withParameters(file),
                file.getSize());
    }

    public static Download of(DraftAttachment file) {
        return new Download(
                Raw.newBuilder().setInline(file.getData()).build(),
                Optional.empty(),
                file.getFilename(),
                file.getContentType(),
                file.getSize());
    }

    /** Blocks. */
    InputStream openOrRefuse(RawMail rawMail) {
        try {
            return open(rawMail);
        } catch (NoSuchFileException e) {
            throw new Refusal(Reason.REASON_EMAIL_EXPIRED, "The raw mail is no longer in the blob store.");
        } catch (IOException e) {
            throw Refusal.unavailable("The blob store", e);
        }
    }

    private InputStream open(RawMail rawMail) throws IOException {
        InputStream mail = rawMail.open(raw);
        try {
            return part.isPresent()
                    ? MailParts.open(mail, part.get().ordinal(), part.get().version())
                    : mail;
        } catch (IOException | RuntimeException e) {
            mail.close();
            throw e;
        }
    }
}
