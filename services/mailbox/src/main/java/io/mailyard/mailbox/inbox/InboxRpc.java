package io.mailyard.mailbox.inbox;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Access;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.BurnRequest;
import io.mailyard.proto.mailbox.BurnResponse;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import java.util.List;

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
        return access.inbox(request.getCaller(), request.getAddress())
                .chain(inbox -> after(inbox, request))
                .map(emails ->
                        ListAfterResponse.newBuilder().addAllEmails(emails).build());
    }

    @Override
    public Uni<ListPageResponse> listPage(ListPageRequest request) {
        return access.inbox(request.getCaller(), request.getAddress())
                .chain(inbox -> page(inbox, request)
                        .chain(emails -> count(inbox)
                                .map(total -> ListPageResponse.newBuilder()
                                        .addAllEmails(emails)
                                        .setTotal(total)
                                        .build())));
    }

    @Override
    public Uni<BurnResponse> burn(BurnRequest request) {
        return access.inbox(request.getCaller(), request.getAddress())
                .chain(inbox -> Removal.remove(database, inbox.condition()))
                .map(deleted -> BurnResponse.newBuilder().setDeleted(deleted).build());
    }

    private Uni<List<EmailSummary>> after(Selection inbox, ListAfterRequest request) {
        Sql query = summaries(inbox).add("and position > ?", request.getAfter());
        if (!request.getFrom().isEmpty()) {
            query.add("and ?", contains("from_name || ' <' || from_email || '>'", request.getFrom()));
        }
        if (!request.getSubject().isEmpty()) {
            query.add("and ?", contains("subject", request.getSubject()));
        }
        return query.add("order by position limit ?", request.getLimit()).list(database, EmailRows::summary);
    }

    private Uni<List<EmailSummary>> page(Selection inbox, ListPageRequest request) {
        return summaries(inbox)
                .add("order by position desc limit ? offset ?", request.getLimit(), request.getOffset())
                .list(database, EmailRows::summary);
    }

    private Uni<Long> count(Selection inbox) {
        return Sql.of("select count(*) from mailbox.emails where ?", inbox.condition())
                .single(database, row -> row.getLong(0));
    }

    private static Sql summaries(Selection inbox) {
        return Sql.of("select " + EmailRows.SUMMARY + " from mailbox.emails where ?", inbox.condition());
    }

    // Not LIKE, where % and _ in the text would be wildcards. The collation folds all of Unicode in any locale.
    private static Sql contains(String expression, String text) {
        return Sql.of("strpos(lower((" + expression + ") collate pg_c_utf8), lower(? collate pg_c_utf8)) > 0", text);
    }
}
