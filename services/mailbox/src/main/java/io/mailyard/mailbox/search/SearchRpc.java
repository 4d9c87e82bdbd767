package io.mailyard.mailbox.search;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.access.Access;
import io.mailyard.mailbox.access.Selection;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.inbox.Page;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.SearchRequest;
import io.mailyard.proto.mailbox.SearchResponse;
import io.mailyard.proto.mailbox.SearchService;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;

@GrpcService
public class SearchRpc implements SearchService {
    private final Pool database;
    private final Access access;
    private final SearchIndex index;

    SearchRpc(Pool database, Access access, SearchIndex index) {
        this.database = database;
        this.access = access;
        this.index = index;
    }

    @Override
    public Uni<SearchResponse> search(SearchRequest request) {
        return access.select(request.getCaller(), request.getSource()).chain(selection -> {
            String query = TextSearch.query(selection.owner(), request.getQuery());
            return index.catchUp(selection)
                    .chain(complete -> matches(selection, query, request)
                            .map(page -> SearchResponse.newBuilder()
                                    .addAllEmails(page.items())
                                    .setMore(page.hasMore())
                                    .setComplete(complete)
                                    .build()));
        });
    }

    private Uni<Page<EmailSummary>> matches(Selection selection, String query, SearchRequest request) {
        return Sql.of("select " + EmailRows.SUMMARY + " from mailbox.emails join mailbox.search_words on email_id = id")
                .add("where ? and words @@ ?::text::tsquery", selection.shown(), query)
                .add("and position < ?", request.hasBefore() ? request.getBefore() : Long.MAX_VALUE)
                .add("order by position desc limit ?", request.getLimit() + 1)
                .list(database, EmailRows::summary)
                .map(found -> new Page<>(found, request.getLimit()));
    }
}
