package io.mailyard.gateway.agentmail;

import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.FindMessageRequest;
import io.mailyard.proto.mailbox.FindMessageResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Finds what a path names, for the current request's caller. An inbox is a mailbox, and its id is its address. */
@Singleton
final class Inboxes {
    private final Call call;
    private final Mailboxes mailboxes;
    private final Stubs stubs;

    Inboxes(Call call, Mailboxes mailboxes, Stubs stubs) {
        this.call = call;
        this.mailboxes = mailboxes;
        this.stubs = stubs;
    }

    static Source mailOf(MailboxInfo inbox) {
        return Source.newBuilder().setMailboxId(inbox.getId()).build();
    }

    Uni<MailboxInfo> get(String inboxId) {
        return mailboxes.get(Params.mailbox(inboxId));
    }

    /** Gives the email's own id. */
    Uni<String> message(String inboxId, String messageId) {
        return get(inboxId).chain(inbox -> message(inbox, messageId));
    }

    /** The brackets may have been left off. */
    Uni<String> message(MailboxInfo inbox, String messageId) {
        String text = Params.text(messageId);
        return stubs.inboxes()
                .findMessage(FindMessageRequest.newBuilder()
                        .setCaller(call.caller())
                        .setMailboxId(inbox.getId())
                        .setUniqueMessageId(text.startsWith("<") ? text : "<" + text + ">")
                        .build())
                .map(FindMessageResponse::getId);
    }
}
