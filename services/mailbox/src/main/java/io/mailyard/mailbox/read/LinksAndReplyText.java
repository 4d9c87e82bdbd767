package io.mailyard.mailbox.read;

import io.mailyard.async.Blocking;
import io.mailyard.mime.links.Links;
import io.mailyard.mime.reply.ReplyText;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Link;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Finds an email's links and reply text when it is read. Most mail is never read, and storing them would double it. */
@Singleton
record LinksAndReplyText(Blocking blocking) {
    /** Below this, handing the work to another thread costs more than the work. */
    private static final int INLINE_CHARS = 16_000;

    Uni<Email> addTo(Email email) {
        EmailContent content = email.getContent();
        return content.getHtmlBody().isEmpty() && content.getTextBody().length() < INLINE_CHARS
                ? Uni.createFrom().item(() -> added(email))
                : blocking.call(() -> added(email));
    }

    Uni<List<Email>> addTo(List<Email> emails) {
        return blocking.call(() -> emails.stream().map(LinksAndReplyText::added).toList());
    }

    /** Takes time in proportion to the email's text. */
    static Email added(Email email) {
        String text = email.getContent().getTextBody();
        String html = email.getContent().getHtmlBody();
        Email.Builder extracted = email.toBuilder().setReplyText(ReplyText.of(text, html));
        Links.find(text, html)
                .forEach(link ->
                        extracted.addLinks(Link.newBuilder().setUrl(link.url()).setText(link.text())));
        return extracted.build();
    }
}
