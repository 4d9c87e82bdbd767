package io.mailyard.mailbox.read;

import com.google.common.collect.Lists;
import io.mailyard.address.Address;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.mailboxes.ArchiveQuotaUsage;
import io.mailyard.mailbox.mailboxes.BulkChangeWriter;
import io.mailyard.mailbox.mailboxes.ChangeHints;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.BurnRequest;
import io.mailyard.proto.mailbox.BurnResponse;
import io.mailyard.proto.mailbox.CountUnreadRequest;
import io.mailyard.proto.mailbox.CountUnreadResponse;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.proto.mailbox.DescribeInboxRequest;
import io.mailyard.proto.mailbox.DescribeInboxResponse;
import io.mailyard.proto.mailbox.FindMessageRequest;
import io.mailyard.proto.mailbox.FindMessageResponse;
import io.mailyard.proto.mailbox.FindMessagesRequest;
import io.mailyard.proto.mailbox.FindMessagesResponse;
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
import java.util.List;
import java.util.UUID;

@GrpcService
public record InboxRpc(
        Database database,
        Access access,
        AddressCreation addresses,
        Listing listing,
        BulkChangeWriter bulkChanges,
        ChangeHints hints)
        implements InboxService {
    /** Emails are read whole before their texts are dropped, so this bounds the memory of one call. */
    private static final int FOUND_AT_ONCE = 100;

    private static final int UNREAD_AMONG = 10_000;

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
        return withMessageIds(request.getCaller(), request.getMailboxId(), List.of(request.getUniqueMessageId()))
                .map(found -> found.stream().findFirst().orElseThrow(() -> Ids.unknown("message")))
                .map(email -> FindMessageResponse.newBuilder()
                        .setId(email.getSummary().getId())
                        .build());
    }

    @Override
    public Uni<FindMessagesResponse> findMessages(FindMessagesRequest request) {
        return withMessageIds(request.getCaller(), request.getMailboxId(), request.getUniqueMessageIdsList())
                .map(found ->
                        FindMessagesResponse.newBuilder().addAllEmails(found).build());
    }

    @Override
    public Uni<BurnResponse> burn(BurnRequest request) {
        return access.inbox(request.getCaller(), Inputs.address(request.getAddress()))
                .chain(inbox -> inbox.isWholeMailbox() ? bulkChanges.empty(inbox) : Removal.remove(database, inbox))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .map(deleted -> BurnResponse.newBuilder().setDeleted(deleted).build());
    }

    @Override
    public Uni<CountUnreadResponse> countUnread(CountUnreadRequest request) {
        return EmailList.countUnread(database, Access.owned(request.getCaller()), UNREAD_AMONG)
                .map(counts -> CountUnreadResponse.newBuilder()
                        .putAllByMailboxId(counts)
                        .build());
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

    private Uni<List<Email>> withMessageIds(Caller caller, String mailboxId, List<String> ids) {
        List<List<String>> steps = Lists.partition(ids, FOUND_AT_ONCE);
        return access.select(caller, Source.newBuilder().setMailboxId(mailboxId).build())
                .chain(mailbox -> Unis.inTurn(steps, step -> Emails.withMessageIds(database, mailbox, step)))
                .map(found -> found.stream().flatMap(List::stream).toList());
    }
}
