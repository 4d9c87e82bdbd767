package io.mailyard.mailbox.identity;

import io.mailyard.database.outbox.Effects;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.mailbox.idempotency.Receipts;
import io.mailyard.mailbox.owned.MailboxRepository;
import io.mailyard.mailbox.owned.NewMailboxes;
import io.mailyard.mailbox.owned.Site;
import io.mailyard.mailbox.owned.Sites;
import io.mailyard.platform.Unis;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.CreateIdentityRequest;
import io.mailyard.proto.mailbox.CreateIdentityResponse;
import io.mailyard.proto.mailbox.DeleteIdentityRequest;
import io.mailyard.proto.mailbox.DeleteIdentityResponse;
import io.mailyard.proto.mailbox.GetIdentityRequest;
import io.mailyard.proto.mailbox.GetIdentityResponse;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.IdentityService;
import io.mailyard.proto.mailbox.ListIdentitiesRequest;
import io.mailyard.proto.mailbox.ListIdentitiesResponse;
import io.mailyard.proto.mailbox.RenameIdentityRequest;
import io.mailyard.proto.mailbox.RenameIdentityResponse;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.quarkus.hibernate.reactive.panache.common.WithTransaction;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;

@GrpcService
public class IdentityRpc implements IdentityService {
    private final IdentityRepository identities;
    private final MailboxRepository mailboxes;
    private final NewMailboxes newMailboxes;
    private final Sites sites;
    private final Transactions transactions;

    IdentityRpc(
            IdentityRepository identities,
            MailboxRepository mailboxes,
            NewMailboxes newMailboxes,
            Sites sites,
            Transactions.Factory transactions) {
        this.identities = identities;
        this.mailboxes = mailboxes;
        this.newMailboxes = newMailboxes;
        this.sites = sites;
        this.transactions = transactions.in("mailbox");
    }

    @Override
    public Uni<CreateIdentityResponse> createIdentity(CreateIdentityRequest request) {
        Caller caller = request.getCaller();
        Receipts<CreateIdentityResponse> receipts = new Receipts<>(
                caller,
                request.getIdempotency(),
                request.toBuilder().clearCaller().build(),
                CreateIdentityResponse.parser(),
                answer -> answer.toBuilder().setReplayed(true).build());
        return receipts.unlessAnswered(() -> {
            Uni<Optional<Site>> siting = request.hasMailbox()
                    ? sites.of(
                                    caller,
                                    request.getMailbox().getLocalPart(),
                                    request.getMailbox().getDomain())
                            .map(Optional::of)
                    : Uni.createFrom().item(Optional.empty());
            return siting.chain(
                    site -> transactions.run(effects -> receipts.once(() -> create(request, site, effects))));
        });
    }

    @Override
    @WithSession
    public Uni<ListIdentitiesResponse> listIdentities(ListIdentitiesRequest request) {
        Caller caller = request.getCaller();
        return mailboxes
                .all(caller)
                .map(all -> all.stream()
                        .filter(mailbox -> mailbox.identityId != null)
                        .collect(Collectors.toMap(mailbox -> mailbox.identityId, mailbox -> mailbox)))
                .chain(linked -> identities
                        .all(caller)
                        .map(all -> ListIdentitiesResponse.newBuilder()
                                .addAllIdentities(all.stream()
                                        .map(identity -> identity.describe(linked.get(identity.id), caller.getPlan()))
                                        .toList())
                                .build()));
    }

    @Override
    @WithSession
    public Uni<GetIdentityResponse> getIdentity(GetIdentityRequest request) {
        return identities
                .named(request.getCaller(), request.getHandle())
                .chain(identity -> describe(request.getCaller(), identity))
                .map(info -> GetIdentityResponse.newBuilder().setIdentity(info).build());
    }

    @Override
    @WithTransaction
    public Uni<RenameIdentityResponse> renameIdentity(RenameIdentityRequest request) {
        Caller caller = request.getCaller();
        return mailboxes
                .lockAccount(caller)
                .chain(() -> identities.named(caller, request.getHandle()))
                .call(identity -> identity.handle.equals(request.getNewHandle())
                        ? Unis.done()
                        : identities.checkFree(caller, request.getNewHandle()))
                .invoke(identity -> {
                    identity.handle = request.getNewHandle();
                    identity.updatedAt = Instant.now();
                })
                .chain(identity -> describe(caller, identity))
                .map(info ->
                        RenameIdentityResponse.newBuilder().setIdentity(info).build());
    }

    @Override
    @WithTransaction
    public Uni<DeleteIdentityResponse> deleteIdentity(DeleteIdentityRequest request) {
        return mailboxes
                .lockAccount(request.getCaller())
                .chain(() -> identities.named(request.getCaller(), request.getHandle()))
                .chain(identities::delete)
                .replaceWith(DeleteIdentityResponse.getDefaultInstance());
    }

    private Uni<CreateIdentityResponse> create(CreateIdentityRequest request, Optional<Site> site, Effects effects) {
        Caller caller = request.getCaller();
        Identity identity = new Identity(caller, request.getHandle());
        return mailboxes
                .lockAccount(caller)
                .chain(() -> identities.checkFree(caller, request.getHandle()))
                .chain(() -> identities.persist(identity))
                .chain(() -> site.map(found -> newMailboxes.create(
                                caller, request.getMailbox(), found, identity.workspaceId, identity.id, effects))
                        .orElseGet(Uni.createFrom()::nullItem))
                .map(mailbox -> CreateIdentityResponse.newBuilder()
                        .setIdentity(identity.describe(mailbox, caller.getPlan()))
                        .build());
    }

    private Uni<IdentityInfo> describe(Caller caller, Identity identity) {
        return mailboxes
                .find("identityId", identity.id)
                .firstResult()
                .map(mailbox -> identity.describe(mailbox, caller.getPlan()));
    }
}
