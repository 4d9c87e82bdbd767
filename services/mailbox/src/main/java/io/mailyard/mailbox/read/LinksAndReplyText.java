package io.mailyard.mailbox.read;

import io.grpc.Context;
import io.mailyard.async.SharedWork;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mime.links.ActionLinks;
import io.mailyard.mime.links.Links;
import io.mailyard.mime.reply.ReplyText;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Link;
import io.mailyard.proto.mail.Raw;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Finds an email's links and reply text when it is read. Most mail is never read, and storing them would double it.
 * No more of this work runs at once than there are cores, and the readers of one email share it.
 */
@Singleton
final class LinksAndReplyText {
    /** Below this, handing the work to another thread costs more than the work. */
    private static final int INLINE_CHARS = 16_000;

    /** A character of HTML counts as so many. */
    private static final int HTML_WEIGHT = 4;

    private static final long HUGE_BYTES = 2 << 20;
    /** What parsing one of the largest mails takes, with room to spare. */
    private static final long HEAP_PER_HUGE = 400 << 20;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    // Three queues, so that neither a huge mail nor a slow blob store holds up the reading of small mail.
    private final SharedWork<String, Email> stored = new SharedWork<>("email-reader", CORES);
    private final SharedWork<String, Email> large = new SharedWork<>("large-email-reader", CORES);
    private final SharedWork<String, Email> huge = new SharedWork<>("huge-email-reader", (int)
            Math.max(1, Math.min(CORES, Runtime.getRuntime().maxMemory() / HEAP_PER_HUGE)));

    private final ContentReader reader;

    LinksAndReplyText(ContentReader reader) {
        this.reader = reader;
    }

    Uni<Email> addTo(Email email, Context call) {
        EmailContent content = email.getContent();
        return content.getTextBody().length()
                                + (long) HTML_WEIGHT * content.getHtmlBody().length()
                        < INLINE_CHARS
                ? Uni.createFrom().item(() -> merged(email, extracted(email, content)))
                : queued(email, call);
    }

    Uni<List<Email>> addTo(List<Email> emails, Context call) {
        return emails.isEmpty()
                ? Uni.createFrom().item(emails)
                : Uni.join()
                        .all(emails.stream().map(email -> queued(email, call)).toList())
                        .andFailFast();
    }

    /** For an email whose stored content is abridged. It gets the whole content too. */
    Uni<Email> parseAndAddTo(Email email, Raw raw, Context call) {
        return submit(email.getSize() > HUGE_BYTES ? huge : large, email, call, checkWanted -> {
            EmailContent content = reader.readAgain(raw, email.getContent()).content();
            checkWanted.run();
            return extracted(email, content);
        });
    }

    private Uni<Email> queued(Email email, Context call) {
        return submit(stored, email, call, checkWanted -> extracted(email, email.getContent()));
    }

    private static Uni<Email> submit(
            SharedWork<String, Email> queue, Email email, Context call, SharedWork.Work<Email> work) {
        return queue.submit(email.getSummary().getId(), () -> !call.isCancelled(), work)
                .onFailure(CancellationException.class)
                .transform(failure -> Refusal.unavailable("Reading the email", failure))
                .map(extracted -> merged(email, extracted));
    }

    /** Has only what never changes, so that readers can share it. It takes time in proportion to the text. */
    private static Email extracted(Email email, EmailContent content) {
        String text = content.getTextBody();
        String html = content.getHtmlBody();
        Email.Builder extracted = Email.newBuilder().setContent(content).setReplyText(ReplyText.of(text, html));
        Links links = Links.in(text, html);
        ActionLinks.choose(
                        email.getSummary().getSubject(),
                        links,
                        email.getSummary().getCodesCount() > 0)
                .ifPresent(action -> extracted
                        .getActionLinkBuilder()
                        .setUrl(action.url())
                        .setText(action.text())
                        .setKind(action.kind().word()));
        links.all()
                .forEach(link ->
                        extracted.addLinks(Link.newBuilder().setUrl(link.url()).setText(link.text())));
        return extracted.build();
    }

    private static Email merged(Email email, Email extracted) {
        return email.toBuilder().clearContent().mergeFrom(extracted).build();
    }
}
