package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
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
import io.mailyard.proto.mailbox.UpdateIdentityRequest;
import io.mailyard.proto.mailbox.UpdateIdentityResponse;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.stream.Collectors;

@GrpcService
public class IdentityRpc implements IdentityService {

    private final IdentityRepository identities;
    private final MailboxRepository mailboxes;
    private final NewMailboxes newMailboxes;
    private final MailboxDomains domains;
    private final EntityDatabase database;
    private final MailboxCaps caps;
    private final MailboxOutbox outbox;
    private final IdentityChanges changes;

    IdentityRpc(
            IdentityRepository identities,
            MailboxRepository mailboxes,
            NewMailboxes newMailboxes,
            MailboxDomains domains,
            EntityDatabase database,
            MailboxCaps caps,
            MailboxOutbox outbox,
            IdentityChanges changes) {
        this.changes = changes;
        this.outbox = outbox;
        this.caps = caps;
        this.identities = identities;
        this.mailboxes = mailboxes;
        this.newMailboxes = newMailboxes;
        this.domains = domains;
        this.database = database;
    }

    @Override
    public Uni<CreateIdentityResponse> createIdentity(CreateIdentityRequest request) {
        Caller caller = request.getCaller();
        IdempotentCall<CreateIdentityResponse> idempotent = new IdempotentCall<>(
                caller,
                request.getIdempotency(),
                request.toBuilder().clearCaller().build(),
                CreateIdentityResponse.parser(),
                answer -> answer.toBuilder().setReplayed(true).build());
        return idempotent.unlessAnswered(() -> {
            Uni<Optional<MailboxDomain>> placing = request.hasMailbox()
                    ? domains.of(
                                    caller,
                                    request.getMailbox().getLocalPart(),
                                    request.getMailbox().getDomain())
                            .map(Optional::of)
                    : Uni.createFrom().item(Optional.empty());
            return placing.chain(domain -> database.transaction(
                    transaction -> idempotent.once(transaction, () -> create(request, domain, transaction))));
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
                .inAccount(request)
                .onItem()
                .ifNull()
                .failWith(IdentityRepository::unknown)
                .chain(identity -> describe(request.getCaller(), identity))
                .map(info -> GetIdentityResponse.newBuilder().setIdentity(info).build());
    }

    @Override
    public Uni<RenameIdentityResponse> renameIdentity(RenameIdentityRequest request) {
        return changes.update(UpdateIdentityRequest.newBuilder()
                        .setCaller(request.getCaller())
                        .setHandle(request.getHandle())
                        .setNewHandle(request.getNewHandle())
                        .build())
                .map(info ->
                        RenameIdentityResponse.newBuilder().setIdentity(info).build());
    }

    @Override
    public Uni<UpdateIdentityResponse> updateIdentity(UpdateIdentityRequest request) {
        return changes.update(request)
                .map(info ->
                        UpdateIdentityResponse.newBuilder().setIdentity(info).build());
    }

    @Override
    public Uni<DeleteIdentityResponse> deleteIdentity(DeleteIdentityRequest request) {
        return changes.delete(request.getCaller(), request.getHandle())
                .replaceWith(DeleteIdentityResponse.getDefaultInstance());
    }

    private Uni<CreateIdentityResponse> create(
            CreateIdentityRequest request, Optional<MailboxDomain> domain, Transaction transaction) {
        Caller caller = request.getCaller();
        Identity identity = new Identity(request);
        return mailboxes
                .lockAccount(transaction, caller)
                .chain(() -> identities.checkFree(caller, request.getHandle()))
                .chain(() -> identities.count("accountId", identity.accountId).invoke(caps::checkIdentities))
                .chain(() -> identities.persist(identity))
                .call(() -> outbox.audit(transaction, AuditAction.IDENTITY_CREATED.by(caller, identity.handle)))
                .chain(() -> domain.map(found -> newMailboxes.create(
                                caller, request.getMailbox(), found, identity.workspaceId, identity.id, transaction))
                        .orElseGet(Uni.createFrom()::nullItem))
                .map(mailbox -> CreateIdentityResponse.newBuilder()
                        .setIdentity(identity.describe(mailbox, caller.getPlan()))
                        .build());
    }

    /** A mailbox's key reads the identity that its mailbox belongs to. */
    private Uni<IdentityInfo> describe(Caller caller, Identity identity) {
        return mailboxes.ofIdentity(identity).map(mailbox -> {
            if (!identity.isReachedBy(caller) && (mailbox == null || !mailbox.isReachedBy(caller))) {
                throw IdentityRepository.unknown();
            }
            return identity.describe(mailbox, caller.getPlan());
        });
    }
}
