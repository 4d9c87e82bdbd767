package io.mailyard.mailbox.inbox;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Access;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.archive.ArchiveUse;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.Unis;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.BurnRequest;
import io.mailyard.proto.mailbox.BurnResponse;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.proto.mailbox.GetArchiveUseRequest;
import io.mailyard.proto.mailbox.GetArchiveUseResponse;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.util.List;
import java.util.UUID;

@GrpcService
public class InboxRpc implements InboxService {
    private final Pool database;
    private final Access access;
    private final NewAddresses addresses;

    InboxRpc(Pool database, Access access, NewAddresses addresses) {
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
                .chain(selection -> after(selection, request))
                .map(emails ->
                        ListAfterResponse.newBuilder().addAllEmails(emails).build());
    }

    @Override
    public Uni<ListPageResponse> listPage(ListPageRequest request) {
        return access.select(request.getCaller(), request.getSource())
                .chain(selection -> page(selection, request)
                        .map(ListPageResponse.newBuilder()::addAllEmails)
                        .call(page -> request.getWithTotal() ? count(selection).invoke(page::setTotal) : Unis.done()))
                .map(ListPageResponse.Builder::build);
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

    private Uni<List<EmailSummary>> after(Selection selection, ListAfterRequest request) {
        Sql query = summaries(selection).add("and position > ?", request.getAfter());
        if (!request.getFrom().isEmpty()) {
            query.add("and ?", contains("from_name || ' <' || from_email || '>'", request.getFrom()));
        }
        if (!request.getSubject().isEmpty()) {
            query.add("and ?", contains("subject", request.getSubject()));
        }
        return query.add("order by position limit ?", request.getLimit()).list(database, EmailRows::summary);
    }

    private Uni<List<EmailSummary>> page(Selection selection, ListPageRequest request) {
        Sql query = summaries(selection);
        if (request.hasBefore()) {
            query.add("and position < ?", request.getBefore());
        }
        return query.add("order by position desc limit ? offset ?", request.getLimit(), request.getOffset())
                .list(database, EmailRows::summary);
    }

    private Uni<Long> count(Selection selection) {
        return Sql.of("select count(*) from mailbox.emails where ?", selection.condition())
                .single(database, row -> row.getLong(0));
    }

    private static Sql summaries(Selection selection) {
        return Sql.of("select " + EmailRows.SUMMARY + " from mailbox.emails where ?", selection.condition());
    }

    // Not LIKE, where % and _ in the text would be wildcards. The collation folds all of Unicode in any locale.
    private static Sql contains(String expression, String text) {
        return Sql.of("strpos(lower((" + expression + ") collate pg_c_utf8), lower(? collate pg_c_utf8)) > 0", text);
    }
}
