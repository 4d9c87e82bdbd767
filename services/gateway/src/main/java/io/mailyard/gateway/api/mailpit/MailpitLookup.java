package io.mailyard.gateway.api.mailpit;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.proto.mailbox.CaughtTerm;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Finds the message that a path names. */
@Singleton
record MailpitLookup(CaughtMails mails) {
    /** The id {@code latest} names the newest, or the newest that the parameter {@code query} finds. */
    Uni<CaughtMail> find(String id, HttpServerRequest request) {
        // The dashboard knows a message by the id that /v1 gives one of its emails.
        Optional<UUID> emailId = Ids.parse(id);
        if (emailId.isPresent()) {
            return mails.find(List.of(CaughtTerm.newBuilder()
                    .setAnyEmailId(emailId.get().toString())
                    .build()));
        }
        if (!id.equals("latest")) {
            return mails.find(MailpitIds.terms(List.of(id)));
        }
        String query = Params.text(request.getParam("query"));
        return mails.find(query.isEmpty() ? List.of() : SearchSyntax.parse(query, request.getParam("tz")));
    }

    /** It also marks the message read. */
    Uni<CaughtMail> open(String id, HttpServerRequest request) {
        return find(id, request)
                .call(mail -> mail.getEmail().getRead() ? Unis.done() : mails.mark(CaughtMails.only(mail), true));
    }
}
