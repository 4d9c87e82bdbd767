package io.mailyard.mailbox.content;

import io.mailyard.mime.links.Links;
import io.mailyard.mime.reply.ReplyText;
import io.mailyard.platform.Blocking;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Link;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Finds an email's links and reply text when it is read. Most mail is never read, and storing them would double it. */
@Singleton
public final class Extracts {
    /** Below this, handing the work to another thread costs more than the work. */
    private static final int INLINE_CHARS = 16_000;

    private final Blocking blocking;

    Extracts(Blocking blocking) {
        this.blocking = blocking;
    }

    public Uni<Email> addTo(Email email) {
        EmailContent content = email.getContent();
        return content.getHtmlBody().isEmpty() && content.getTextBody().length() < INLINE_CHARS
                ? Uni.createFrom().item(() -> added(email))
                : blocking.call(() -> added(email));
    }

    public Uni<List<Email>> addTo(List<Email> emails) {
        return blocking.call(() -> emails.stream().map(Extracts::added).toList());
    }

    /** Takes time in proportion to the email's text. */
    public static Email added(Email email) {
        String text = email.getContent().getTextBody();
        String html = email.getContent().getHtmlBody();
        Email.Builder extracted = email.toBuilder().setReplyText(ReplyText.of(text, html));
        Links.find(text, html)
                .forEach(link ->
                        extracted.addLinks(Link.newBuilder().setUrl(link.url()).setText(link.text())));
        return extracted.build();
    }
}
