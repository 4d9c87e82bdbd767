package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Finds what a path names, for the current request's caller. An inbox is a mailbox, and its id is its address. */
@Singleton
record AgentInboxes(Mailboxes mailboxes, Inboxes inboxes) {

    Uni<MailboxInfo> get(String inboxId) {
        return mailboxes.get(Params.mailbox(inboxId));
    }

    /** With no inbox, all that the caller has. */
    Uni<Source> mailOf(@Nullable String inboxId) {
        return inboxId == null
                ? Uni.createFrom().item(Source.getDefaultInstance())
                : get(inboxId).map(Mailboxes::mailOf);
    }

    /** Gives the email's own id. */
    Uni<String> message(String inboxId, String messageId) {
        return get(inboxId).chain(inbox -> message(inbox, messageId));
    }

    /** The brackets may have been left off. */
    Uni<String> message(MailboxInfo inbox, String messageId) {
        return inboxes.findMessage(inbox.getId(), messageId);
    }
}
