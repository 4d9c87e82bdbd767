package io.mailyard.mailbox.read;

import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.PageRange;
import io.mailyard.proto.mailbox.SearchRequest;
import io.mailyard.proto.mailbox.SearchResponse;
import io.mailyard.proto.mailbox.SearchService;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.util.List;

@GrpcService
public record SearchRpc(Database database, Access access, SearchIndexer indexer) implements SearchService {
    @Override
    public Uni<SearchResponse> search(SearchRequest request) {
        return access.select(request.getCaller(), request.getSource()).chain(selection -> {
            EmailList matches =
                    new EmailList(selection, false, null, List.of(Filters.search(selection, request.getQuery())));
            return indexer.catchUp(selection)
                    .chain(complete -> PageRange.of(
                                    0, request.hasBefore(), request.getBefore(), false, request.getLimit())
                            .page(range -> matches.read(database, range, EmailColumns.SUMMARY))
                            .map(page -> SearchResponse.newBuilder()
                                    .addAllEmails(page.items())
                                    .setMore(page.hasMore())
                                    .setComplete(complete)
                                    .build()));
        });
    }
}
