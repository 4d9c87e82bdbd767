package io.mailyard.mailbox.owned;

import io.mailyard.database.outbox.Effects;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.mailbox.idempotency.Receipts;
import io.mailyard.mailbox.identity.IdentityRepository;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.Refusal;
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
final class MailboxCreation {
    private final MailboxRepository mailboxes;
    private final IdentityRepository identities;
    private final NewMailboxes newMailboxes;
    private final Sites sites;
    private final Transactions transactions;

    MailboxCreation(
            MailboxRepository mailboxes,
            IdentityRepository identities,
            NewMailboxes newMailboxes,
            Sites sites,
            Transactions.Factory transactions) {
        this.mailboxes = mailboxes;
        this.identities = identities;
        this.newMailboxes = newMailboxes;
        this.sites = sites;
        this.transactions = transactions.in("mailbox");
    }

    Uni<CreateMailboxResponse> create(CreateMailboxRequest request) {
        Caller caller = request.getCaller();
        NewMailbox wish = request.getMailbox();
        Receipts<CreateMailboxResponse> receipts = new Receipts<>(
                caller,
                request.getIdempotency(),
                request.toBuilder().clearCaller().build(),
                CreateMailboxResponse.parser(),
                answer -> answer.toBuilder().setReplayed(true).build());
        return receipts.unlessAnswered(() -> sites.of(caller, wish.getLocalPart(), wish.getDomain())
                .chain(site -> sites.workspace(caller, wish.getWorkspaceId())
                        .chain(workspace -> transactions.run(
                                effects -> receipts.once(() -> reuseOrMake(request, site, workspace, effects))))));
    }

    private Uni<CreateMailboxResponse> reuseOrMake(
            CreateMailboxRequest request, Site site, UUID workspace, Effects effects) {
        Caller caller = request.getCaller();
        NewMailbox wish = request.getMailbox();
        return mailboxes
                .lockAccount(caller)
                .chain(() -> earlier(caller, wish, site, workspace))
                .chain(earlier -> earlier.map(Uni.createFrom()::item)
                        .orElseGet(() -> make(request, site, workspace, effects))
                        .map(mailbox -> CreateMailboxResponse.newBuilder()
                                .setMailbox(mailbox.describe(caller.getPlan()))
                                .setExisted(earlier.isPresent())
                                .build()));
    }

    private Uni<Optional<Mailbox>> earlier(Caller caller, NewMailbox wish, Site site, UUID workspace) {
        String clientId = Inputs.label("client_id", wish.getClientId());
        if (!clientId.isEmpty()) {
            return mailboxes.madeAs(caller, workspace, clientId);
        }
        return wish.getOnTaken() == OnTaken.ON_TAKEN_UNSPECIFIED
                ? Uni.createFrom().item(Optional.empty())
                : mailboxes.askedForAs(caller, site.address(wish.getLocalPart()));
    }

    private Uni<Mailbox> make(CreateMailboxRequest request, Site site, UUID workspace, Effects effects) {
        if (request.getIdentityHandle().isEmpty()) {
            return newMailboxes.create(request.getCaller(), request.getMailbox(), site, workspace, null, effects);
        }
        return identities
                .named(request.getCaller(), request.getIdentityHandle())
                .call(identity -> mailboxes
                        .find("identityId", identity.id)
                        .firstResult()
                        .onItem()
                        .ifNotNull()
                        .failWith(() ->
                                new Refusal(Reason.REASON_IDENTITY_HAS_MAILBOX, "The identity has a mailbox already.")))
                .chain(identity -> newMailboxes.create(
                        request.getCaller(), request.getMailbox(), site, identity.workspaceId, identity.id, effects));
    }
}
