package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Turns this API's mails into requests of one inbox. */
@Singleton
public record Writing(Mailboxes mailboxes, Emails emails, Sends sends) {
    @CamelCase
    public record Sent(
            String id,
            String threadId,
            String status,
            String messageId,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String draftId) {}

    /** A new mail, or the answer to the message that it names. */
    Uni<SendRequest.Builder> written(String inboxId, MailJson mail) {
        String answered = Params.text(mail.replyToMessageId());
        Draft draft = mail.toDraft();
        return answered.isEmpty()
                ? mailboxes.get(Mailboxes.withId(inboxId)).map(inbox -> Sends.from(inbox.getAddress(), draft))
                : following(inboxId, answered, Sends.reply(answered, false, draft));
    }

    /** Gives the request once the message is known to be this inbox's. */
    Uni<SendRequest.Builder> following(String inboxId, String messageId, SendRequest.Builder mail) {
        return mailboxes
                .get(Mailboxes.withId(inboxId))
                .chain(inbox -> emails.find(inbox, messageId))
                .replaceWith(mail);
    }

    Uni<Sent> send(Uni<SendRequest.Builder> written, HttpServerRequest request) {
        return written.chain(mail -> sends.sendAtOnce(mail, request)
                .map(sent -> new Sent(
                        sent.getId(),
                        sent.getThreadId(),
                        "sent",
                        sent.getMessageId(),
                        Wire.textOrNull(mail.getSaved().getDraft().getId()))));
    }
}
