package io.mailyard.mailbox.read;

import io.mailyard.address.Address;
import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.mailboxes.ArchiveQuotaUsage;
import io.mailyard.mailbox.mailboxes.BulkChangeWriter;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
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
import java.util.UUID;

@GrpcService
public record InboxRpc(
        Database database, Access access, AddressCreation addresses, Listing listing, BulkChangeWriter bulkChanges)
        implements InboxService {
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
                .chain(mailbox -> Emails.withMessageId(database, mailbox, request.getUniqueMessageId()))
                .map(found -> found.orElseThrow(() -> Ids.unknown("message")))
                .map(id -> FindMessageResponse.newBuilder().setId(id.toString()).build());
    }

    @Override
    public Uni<BurnResponse> burn(BurnRequest request) {
        return access.inbox(request.getCaller(), Inputs.address(request.getAddress()))
                .chain(inbox -> inbox.isWholeMailbox() ? bulkChanges.empty(inbox) : Removal.remove(database, inbox))
                .map(deleted -> BurnResponse.newBuilder().setDeleted(deleted).build());
    }

    @Override
    public Uni<GetArchiveUseResponse> getArchiveUse(GetArchiveUseRequest request) {
        return ArchiveQuotaUsage.of(database, UUID.fromString(request.getAccountId()))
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
