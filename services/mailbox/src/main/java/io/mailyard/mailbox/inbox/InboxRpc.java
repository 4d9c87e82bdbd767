package io.mailyard.mailbox.inbox;

import io.mailyard.address.Address;
import io.mailyard.mailbox.access.Access;
import io.mailyard.mailbox.archive.ArchiveUse;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Inputs;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.BurnRequest;
import io.mailyard.proto.mailbox.BurnResponse;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.proto.mailbox.DescribeInboxRequest;
import io.mailyard.proto.mailbox.DescribeInboxResponse;
import io.mailyard.proto.mailbox.FindMessageRequest;
import io.mailyard.proto.mailbox.FindMessageResponse;
import io.mailyard.proto.mailbox.GetArchiveUseRequest;
import io.mailyard.proto.mailbox.GetArchiveUseResponse;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
import io.mailyard.proto.mailbox.Source;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.util.UUID;

@GrpcService
public class InboxRpc implements InboxService {
    private final Pool database;
    private final Access access;
    private final NewAddresses addresses;
    private final Listing listing;

    InboxRpc(Pool database, Access access, NewAddresses addresses, Listing listing) {
        this.listing = listing;
        this.database = database;
        this.access = access;
        this.addresses = addresses;
    }

    @Override
    public Uni<CreateAddressResponse> createAddress(CreateAddressRequest request) {
        return addresses.create(request);
    }

    @Override
    public Uni<ListAfterResponse> listAfter(ListAfterRequest request) {
        return access.select(request.getCaller(), request.getSource())
                .chain(selection -> listing.after(selection, request));
    }

    @Override
    public Uni<ListPageResponse> listPage(ListPageRequest request) {
        return access.select(request.getCaller(), request.getSource())
                .chain(selection -> listing.page(selection, request));
    }

    @Override
    public Uni<FindMessageResponse> findMessage(FindMessageRequest request) {
        return access.select(
                        request.getCaller(),
                        Source.newBuilder().setMailboxId(request.getMailboxId()).build())
                .chain(mailbox -> Messages.find(database, mailbox, request.getUniqueMessageId()))
                .map(id -> FindMessageResponse.newBuilder().setId(id.toString()).build());
    }

    @Override
    public Uni<BurnResponse> burn(BurnRequest request) {
        return access.inbox(request.getCaller(), Inputs.address(request.getAddress()))
                .chain(inbox -> Removal.remove(database, inbox.condition()))
                .map(deleted -> BurnResponse.newBuilder().setDeleted(deleted).build());
    }

    @Override
    public Uni<GetArchiveUseResponse> getArchiveUse(GetArchiveUseRequest request) {
        return ArchiveUse.of(database, UUID.fromString(request.getAccountId()))
                .map(bytes -> GetArchiveUseResponse.newBuilder().setBytes(bytes).build());
    }

    @Override
    public Uni<DescribeInboxResponse> describeInbox(DescribeInboxRequest request) {
        Address address = Inputs.address(request.getAddress());
        return access.inbox(request.getCaller(), address)
                .map(inbox -> DescribeInboxResponse.newBuilder()
                        .setRecipient(Recipient.newBuilder()
                                .setAddress(inbox.mailboxAddress().isEmpty() ? address.base() : inbox.mailboxAddress())
                                .setTag(address.tag())
                                .setAccountId(Ids.orEmpty(inbox.owner().accountId()))
                                .setWorkspaceId(Ids.orEmpty(inbox.owner().workspaceId()))
                                .setMailboxId(Ids.orEmpty(inbox.owner().mailboxId())))
                        .build());
    }
}
