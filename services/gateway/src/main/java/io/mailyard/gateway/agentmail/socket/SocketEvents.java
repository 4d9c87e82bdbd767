package io.mailyard.gateway.agentmail.socket;

import io.mailyard.gateway.core.Emails;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.UniqueIds;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.DigestThreadsRequest;
import io.mailyard.wire.EventEmail;
import io.mailyard.wire.agentmail.AgentMailEvent;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Fetches what an event's body needs. An email that has been removed since is still told of, with what is known. */
@Singleton
final class SocketEvents {
    private final Emails emails;
    private final Stubs stubs;

    SocketEvents(Emails emails, Stubs stubs) {
        this.emails = emails;
        this.stubs = stubs;
    }

    Uni<AgentMailEvent> received(Caller caller, EmailSummary summary) {
        Email ifRemoved = Email.newBuilder()
                .setSummary(summary)
                .setUniqueMessageId(UniqueIds.ofMessage(summary.getId(), ""))
                .setContent(EmailContent.newBuilder().setAbridged(true))
                .build();
        return stored(caller, ifRemoved)
                .chain(email -> stubs.threads()
                        .digestThreads(DigestThreadsRequest.newBuilder()
                                .setCaller(caller)
                                .addIds(summary.getThreadId())
                                .build())
                        .map(found -> AgentMailEvent.received(
                                email, found.getThreadsMap().get(summary.getThreadId()))));
    }

    Uni<AgentMailEvent> sending(Caller caller, MailEvent event) {
        return stored(caller, EventEmail.asToldBy(event)).map(email -> AgentMailEvent.ofSending(event, email));
    }

    private Uni<Email> stored(Caller caller, Email ifRemoved) {
        return emails.readAsStored(caller, ifRemoved.getSummary().getId())
                .onFailure(gone ->
                        Refusal.is(Reason.REASON_NOT_FOUND, gone) || Refusal.is(Reason.REASON_EMAIL_EXPIRED, gone))
                .recoverWithItem(ifRemoved);
    }
}
