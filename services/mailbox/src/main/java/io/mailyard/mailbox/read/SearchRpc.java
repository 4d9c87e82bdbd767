package io.mailyard.mailbox.read;

import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailList;
import io.mailyard.mailbox.store.PageRange;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.SearchRequest;
import io.mailyard.proto.mailbox.SearchResponse;
import io.mailyard.proto.mailbox.SearchService;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;

@GrpcService
public record SearchRpc(Database database, Access access, Filters filters) implements SearchService {
    @Override
    public Uni<SearchResponse> search(SearchRequest request) {
        // To a list an empty query means none. Here it must be refused as a blank one is.
        Filter query = Filter.newBuilder()
                .setQuery(request.getQuery() + " ")
                .setSmtpUser(request.getSmtpUser())
                .build();
        return access.select(request.getCaller(), request.getSource())
                .chain(selection -> filters.apply(selection, query)
                        .chain(applied -> PageRange.of(
                                        0, request.hasBefore(), request.getBefore(), false, request.getLimit())
                                .page(range -> new EmailList(selection, false, null, applied.conditions())
                                        .read(database, range, EmailColumns.SUMMARY))
                                .map(page -> SearchResponse.newBuilder()
                                        .addAllEmails(page.items())
                                        .setMore(page.hasMore())
                                        .setComplete(!applied.incomplete())
                                        .build())));
    }
}
