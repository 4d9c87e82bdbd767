package io.mailyard.gateway.core.download;

import io.mailyard.async.OneAtATime;
import io.mailyard.async.SharedWork;
import io.mailyard.documents.FileText;
import io.mailyard.documents.FileTexts;
import io.mailyard.documents.UnreadableFileException;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.proto.mailbox.LocateRawResponse;
import io.mailyard.rawmail.RawMail;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Reads an attachment's text when it is asked for. One document is read at a time, and accounts take turns. Text files do
 * not wait for documents.
 */
@Singleton
public final class AttachmentTexts {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(20);

    private record Key(String emailId, int index) {}

    private interface Reading<T> {
        T of(InputStream bytes, String contentType, String filename, String charset)
                throws IOException, UnreadableFileException, InterruptedException;
    }

    private final SharedWork<Key, Optional<FileText>> quick = new SharedWork<>("text-reader", 2);
    private final SharedWork<Key, FileText> slow = new SharedWork<>("document-reader", 1);
    private final OneAtATime<String> perAccount = new OneAtATime<>();
    private final FileTexts texts = new FileTexts(TIME_LIMIT);
    private final EmailService emails;
    private final RawMail rawMail;

    AttachmentTexts(EmailService emails, RawMail rawMail) {
        this.emails = emails;
        this.rawMail = rawMail;
    }

    public Uni<FileText> read(Caller caller, String emailId, int index) {
        Key key = new Key(emailId, index);
        AtomicBoolean waits = new AtomicBoolean(true);
        return emails.locateRaw(LocateRawRequest.newBuilder()
                        .setCaller(caller)
                        .setId(emailId)
                        .setAttachmentIndex(index)
                        .build())
                .chain(located -> quick.submit(key, waits::get, checkWanted -> readIfQuick(located))
                        .chain(text -> text.isPresent()
                                ? Uni.createFrom().item(text.get())
                                : perAccount.run(
                                        caller.getAccountId(),
                                        () -> slow.submit(key, waits::get, checkWanted -> open(located, texts::read)))))
                .onCancellation()
                .invoke(() -> waits.set(false));
    }

    private Optional<FileText> readIfQuick(LocateRawResponse located) throws InterruptedException {
        return open(located, FileTexts::isSlow) ? Optional.empty() : Optional.of(open(located, texts::read));
    }

    private <T> T open(LocateRawResponse located, Reading<T> reading) throws InterruptedException {
        Attachment file = located.getAttachment();
        try (InputStream bytes = Download.ofAttachment(located).openOrRefuse(rawMail)) {
            return reading.of(bytes, file.getContentType(), file.getFilename(), file.getCharset());
        } catch (UnreadableFileException e) {
            throw new Refusal(reasonOf(e.why()), String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw Refusal.unavailable("Reading the attachment", e);
        }
    }

    private static Reason reasonOf(UnreadableFileException.Cause cause) {
        return switch (cause) {
            case ENCRYPTED -> Reason.REASON_ATTACHMENT_ENCRYPTED;
            case SCANNED -> Reason.REASON_ATTACHMENT_SCANNED;
            case DAMAGED -> Reason.REASON_ATTACHMENT_DAMAGED;
            case UNSUPPORTED -> Reason.REASON_ATTACHMENT_UNSUPPORTED;
            case TOO_LARGE -> Reason.REASON_ATTACHMENT_TOO_LARGE;
        };
    }
}
