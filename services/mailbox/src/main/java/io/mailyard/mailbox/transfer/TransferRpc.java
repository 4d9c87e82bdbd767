package io.mailyard.mailbox.transfer;

import io.mailyard.address.Address;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.mailboxes.OwnInboxes;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.PageRange;
import io.mailyard.model.Inputs;
import io.mailyard.proto.mailbox.ExportPageRequest;
import io.mailyard.proto.mailbox.ExportPageResponse;
import io.mailyard.proto.mailbox.ImportMailsRequest;
import io.mailyard.proto.mailbox.ImportMailsResponse;
import io.mailyard.proto.mailbox.TransferService;
import io.mailyard.rawmail.Spool;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.util.List;

@GrpcService
public record TransferRpc(Database database, Access access, OwnInboxes inboxes, MailImporter importer)
        implements TransferService {
    private static final int PAGE_MAILS = 200;
    private static final long PAGE_BYTES = 1 << 20;

    @Override
    public Uni<ExportPageResponse> exportPage(ExportPageRequest request) {
        ExportPageResponse.Builder page = ExportPageResponse.newBuilder().setThrough(request.getThrough());
        return access.inbox(request.getCaller(), Inputs.address(request.getAddress()))
                .map(inbox -> new EmailList(inbox, request.getBlocked(), null, List.of()))
                .call(emails -> request.getAfter() > 0 ? Unis.done() : measure(emails, page))
                .chain(emails -> emails.read(database, range(request, page, PAGE_MAILS), EmailColumns.SIZE)
                        .chain(sizes ->
                                emails.read(database, range(request, page, fitting(sizes)), EmailColumns.EXPORTED)))
                .map(mails -> page.addAllMails(mails).build());
    }

    @Override
    public Uni<ImportMailsResponse> importMails(ImportMailsRequest request) {
        Address address = Inputs.address(request.getAddress());
        return access.inbox(request.getCaller(), address)
                .chain(inbox -> inboxes.stamp(request.getCaller(), inbox.owner(), address.base()))
                .map(stamp -> stamp.toBuilder().setTag(address.tag()).build())
                .chain(stamp -> inboxes.archiveRoom(stamp)
                        .chain(room -> importer.take(stamp, request.getMailsList(), room.orElse(Long.MAX_VALUE))));
    }

    // An export ends with the mail that was there when it began, however fast more arrives.
    private Uni<Long> measure(EmailList emails, ExportPageResponse.Builder page) {
        return emails.read(database, PageRange.of(0, false, 0, false, 1), EmailColumns.SUMMARY)
                .invoke(newest -> newest.forEach(email -> page.setThrough(email.getPosition())))
                .chain(() -> emails.count(database))
                .invoke(page::setTotal);
    }

    private static PageRange range(ExportPageRequest request, ExportPageResponse.Builder page, int limit) {
        return PageRange.of(request.getAfter(), true, page.getThrough() + 1, true, limit);
    }

    private static int fitting(List<Long> sizes) {
        int count = 0;
        for (long bytes = 0; count < sizes.size() && bytes < PAGE_BYTES; count++) {
            bytes += Math.min(sizes.get(count), Spool.MAX_INLINE_BYTES);
        }
        return count;
    }
}
