package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.CreateMailboxRequest;
import io.mailyard.proto.mailbox.CreateMailboxResponse;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.OnTaken;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;

/** The steps of one request for a mailbox: repeats, reuse and the link to an identity. */
@Singleton
record MailboxCreation(
        MailboxRepository mailboxes,
        IdentityRepository identities,
        NewMailboxes newMailboxes,
        MailboxDomains domains,
        EntityDatabase database) {
    Uni<CreateMailboxResponse> create(CreateMailboxRequest request) {
        Caller caller = request.getCaller();
        NewMailbox wish = request.getMailbox();
        IdempotentCall<CreateMailboxResponse> idempotent = new IdempotentCall<>(
                caller,
                request.getIdempotency(),
                request.toBuilder().clearCaller().build(),
                CreateMailboxResponse.parser(),
                answer -> answer.toBuilder().setReplayed(true).build());
        return idempotent.unlessAnswered(() -> domains.of(caller, wish.getLocalPart(), wish.getDomain())
                .chain(domain -> domains.workspace(caller, wish.getWorkspaceId())
                        .chain(workspace -> database.transaction(transaction -> idempotent.once(
                                transaction, () -> reuseOrMake(request, domain, workspace, transaction))))));
    }

    private Uni<CreateMailboxResponse> reuseOrMake(
            CreateMailboxRequest request, MailboxDomain domain, UUID workspace, Transaction transaction) {
        Caller caller = request.getCaller();
        NewMailbox wish = request.getMailbox();
        return mailboxes
                .lockAccount(transaction, caller)
                .chain(() -> earlier(caller, wish, domain, workspace))
                .chain(earlier -> earlier.map(Uni.createFrom()::item)
                        .orElseGet(() -> make(request, domain, workspace, transaction))
                        .map(mailbox -> CreateMailboxResponse.newBuilder()
                                .setMailbox(mailbox.describe(caller.getPlan()))
                                .setExisted(earlier.isPresent())
                                .build()));
    }

    private Uni<Optional<Mailbox>> earlier(Caller caller, NewMailbox wish, MailboxDomain domain, UUID workspace) {
        String clientId = Inputs.label("client_id", wish.getClientId());
        if (!clientId.isEmpty()) {
            return mailboxes.madeAs(caller, workspace, clientId);
        }
        return wish.getOnTaken() == OnTaken.ON_TAKEN_UNSPECIFIED
                ? Uni.createFrom().item(Optional.empty())
                : mailboxes.askedForAs(caller, domain.address(wish.getLocalPart()));
    }

    private Uni<Mailbox> make(
            CreateMailboxRequest request, MailboxDomain domain, UUID workspace, Transaction transaction) {
        if (request.getIdentityHandle().isEmpty()) {
            return newMailboxes.create(request.getCaller(), request.getMailbox(), domain, workspace, null, transaction);
        }
        return identities
                .named(request.getCaller(), request.getIdentityHandle())
                .call(identity -> mailboxes
                        .ofIdentity(identity)
                        .onItem()
                        .ifNotNull()
                        .failWith(() ->
                                new Refusal(Reason.REASON_IDENTITY_HAS_MAILBOX, "The identity has a mailbox already.")))
                // The mailbox that came with it is gone, and this one must outlive it.
                .invoke(identity -> identity.ownsMailbox = false)
                .chain(identity -> newMailboxes.create(
                        request.getCaller(),
                        request.getMailbox(),
                        domain,
                        identity.workspaceId,
                        identity.id,
                        transaction));
    }
}
