package io.mailyard.gateway.v1.search;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.inbox.WaitParams;
import io.mailyard.gateway.wait.Cursor;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.SearchRequest;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/me/search")
@Admits(Permission.READ_MAIL)
public class SearchResource {
    /** A page of matches. {@code nextBefore} leads on to older ones, and is null when there are none. */
    public record Matches(
            List<SummaryJson> emails, @Nullable Long nextBefore, boolean complete) {}

    private final Call call;
    private final Stubs stubs;

    SearchResource(Call call, Stubs stubs) {
        this.call = call;
        this.stubs = stubs;
    }

    @GET
    public Uni<Matches> search(
            @RestQuery @Nullable String q,
            @RestQuery @Nullable String address,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String limit) {
        if (Params.text(q).isEmpty()) {
            throw Refusal.invalid("The parameter q is required.");
        }
        SearchRequest.Builder request = SearchRequest.newBuilder()
                .setCaller(call.caller())
                .setSource(Params.text(address).isEmpty() ? Source.getDefaultInstance() : Params.inbox(address))
                .setQuery(Params.text(q))
                .setLimit(Params.limit(limit, WaitParams.DEFAULT_PAGE, WaitParams.MAX_PAGE));
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return stubs.search()
                .search(request.build())
                .map(page -> new Matches(
                        SummaryJson.of(page.getEmailsList()),
                        page.getMore() ? Cursor.ofLast(page.getEmailsList()).position() : null,
                        page.getComplete()));
    }
}
