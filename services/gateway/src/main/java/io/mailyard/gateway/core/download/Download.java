package io.mailyard.gateway.core.download;

import io.mailyard.mime.MailParts;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.LocateRawResponse;
import io.mailyard.rawmail.RawMail;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalInt;

/** A file to send: a whole raw mail, or one decoded part of it. */
public record Download(Raw raw, OptionalInt part, String filename, String contentType, long size) {
    public static Download ofMail(LocateRawResponse located, String emailId) {
        return new Download(
                located.getRaw(), OptionalInt.empty(), emailId + ".eml", "message/rfc822", located.getSize());
    }

    public static Download ofAttachment(LocateRawResponse located) {
        Attachment file = located.getAttachment();
        String type = file.getContentType() + (file.getCharset().isEmpty() ? "" : "; charset=" + file.getCharset());
        return new Download(located.getRaw(), OptionalInt.of(file.getPart()), file.getFilename(), type, file.getSize());
    }

    public static Download of(DraftAttachment file) {
        return new Download(
                Raw.newBuilder().setInline(file.getData()).build(),
                OptionalInt.empty(),
                file.getFilename(),
                file.getContentType(),
                file.getSize());
    }

    /** Blocks. */
    InputStream open(RawMail rawMail) throws IOException {
        InputStream mail = rawMail.open(raw);
        try {
            return part.isPresent() ? MailParts.open(mail, part.getAsInt()) : mail;
        } catch (IOException | RuntimeException e) {
            mail.close();
            throw e;
        }
    }
}
