package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.Page;
import io.mailyard.model.Callers;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.CheckAddressRequest;
import io.mailyard.proto.mailbox.CheckAddressResponse;
import io.mailyard.proto.mailbox.CountMailboxesRequest;
import io.mailyard.proto.mailbox.CountMailboxesResponse;
import io.mailyard.proto.mailbox.CreateMailboxRequest;
import io.mailyard.proto.mailbox.CreateMailboxResponse;
import io.mailyard.proto.mailbox.DeleteMailboxRequest;
import io.mailyard.proto.mailbox.DeleteMailboxResponse;
import io.mailyard.proto.mailbox.GetMailboxRequest;
import io.mailyard.proto.mailbox.GetMailboxResponse;
import io.mailyard.proto.mailbox.ListMailboxesRequest;
import io.mailyard.proto.mailbox.ListMailboxesResponse;
import io.mailyard.proto.mailbox.LookUpAddressRequest;
import io.mailyard.proto.mailbox.LookUpAddressResponse;
import io.mailyard.proto.mailbox.MailboxService;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxResponse;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

@GrpcService
public class MailboxRpc implements MailboxService {

    private final MailboxRepository mailboxes;
    private final MailboxCreation creation;
    private final MailboxChanges changes;
    private final AddressTable addresses;
    private final MailboxDomains domains;
    private final Database database;

    MailboxRpc(
            MailboxRepository mailboxes,
            MailboxCreation creation,
            MailboxChanges changes,
            AddressTable addresses,
            MailboxDomains domains,
            Database database) {
        this.mailboxes = mailboxes;
        this.creation = creation;
        this.changes = changes;
        this.addresses = addresses;
        this.domains = domains;
        this.database = database;
    }

    @Override
    public Uni<CreateMailboxResponse> createMailbox(CreateMailboxRequest request) {
        return creation.create(request);
    }

    @Override
    public Uni<CheckAddressResponse> checkAddress(CheckAddressRequest request) {
        return domains.of(request.getCaller(), request.getLocalPart(), request.getDomain())
                .chain(domain -> {
                    String address = domain.address(request.getLocalPart());
                    return addresses
                            .isFree(address, domain, Callers.account(request.getCaller()))
                            .map(free -> {
                                if (!free) {
                                    throw NewMailboxes.taken(address);
                                }
                                return CheckAddressResponse.newBuilder()
                                        .setAddress(address)
                                        .build();
                            });
                });
    }

    @Override
    public Uni<ListMailboxesResponse> listMailboxes(ListMailboxesRequest request) {
        Caller caller = request.getCaller();
        Uni<Map<UUID, Long>> counting = request.getWithCounts()
                ? EmailList.countByMailbox(database, Access.owned(caller))
                : Uni.createFrom().item(Map.of());
        Uni<Page<Mailbox>> listing = Panache.withSession(() -> request.getLimit() > 0
                ? mailboxes.page(caller, request)
                : mailboxes.all(caller).map(all -> new Page<>(all, false)));
        return counting.chain(counts -> listing.map(page -> ListMailboxesResponse.newBuilder()
                .addAllMailboxes(page.items().stream()
                        .map(mailbox -> mailbox.describe(caller.getPlan()).toBuilder()
                                .setEmailCount(counts.getOrDefault(mailbox.id, 0L))
                                .build())
                        .toList())
                .setMore(page.hasMore())
                .build()));
    }

    @Override
    public Uni<CountMailboxesResponse> countMailboxes(CountMailboxesRequest request) {
        return Sql.of("select split_part(address, '@', 2), count(*) from mailbox.mailboxes")
                .add("where account_id = ? group by 1", Callers.account(request.getCaller()))
                .list(database, row -> Map.entry(row.getString(0), row.getLong(1)))
                .map(counts -> CountMailboxesResponse.newBuilder()
                        .putAllByDomain(
                                counts.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                        .build());
    }

    @Override
    @WithSession
    public Uni<GetMailboxResponse> getMailbox(GetMailboxRequest request) {
        return mailboxes
                .named(request.getCaller(), request.getMailbox())
                .map(mailbox -> GetMailboxResponse.newBuilder()
                        .setMailbox(mailbox.describe(request.getCaller().getPlan()))
                        .build());
    }

    @Override
    public Uni<UpdateMailboxResponse> updateMailbox(UpdateMailboxRequest request) {
        return changes.update(request);
    }

    @Override
    public Uni<DeleteMailboxResponse> deleteMailbox(DeleteMailboxRequest request) {
        return changes.delete(request.getCaller(), request.getMailbox())
                .replaceWith(DeleteMailboxResponse.getDefaultInstance());
    }

    @Override
    public Uni<LookUpAddressResponse> lookUpAddress(LookUpAddressRequest request) {
        return addresses.lookUp(request.getAddress(), request.getDomainOwnerId());
    }
}
