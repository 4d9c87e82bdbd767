package io.mailyard.gateway.api.agentmail.socket;

import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Threads;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.wire.EventEmail;
import io.mailyard.wire.agentmail.AgentMailEvent;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Fetches what an event's body needs. An email that has been removed since is still told of, with what is known. */
@Singleton
record SocketEvents(Emails emails, Threads threads) {
    Uni<AgentMailEvent> received(Caller caller, EmailSummary summary) {
        Email ifRemoved = Email.newBuilder()
                .setSummary(summary)
                .setUniqueMessageId(UniqueIds.ofMessage(summary.getId(), ""))
                .setContent(EmailContent.newBuilder().setAbridged(true))
                .build();
        return stored(caller, ifRemoved)
                .chain(email -> threads.digest(caller, summary.getThreadId())
                        .map(thread -> AgentMailEvent.received(email, thread.orElse(null))));
    }

    Uni<AgentMailEvent> sending(Caller caller, MailEvent event) {
        return stored(caller, EventEmail.asToldBy(event)).map(email -> AgentMailEvent.ofSending(event, email));
    }

    private Uni<Email> stored(Caller caller, Email ifRemoved) {
        return emails.readAsStored(caller, ifRemoved.getSummary().getId())
                .onFailure(Emails::isGone)
                .recoverWithItem(ifRemoved);
    }
}
