package io.mailyard.gateway.v1.thread;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.inbox.WaitParams;
import io.mailyard.gateway.wait.Cursor;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.ListThreadsRequest;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/inbox/{address}/threads")
@Admits(Permission.ANY_TOKEN)
public class InboxThreadsResource {
    /** A page of threads. {@code nextBefore} leads on to older ones, and is null when there are none. */
    public record Threads(
            List<ThreadJson> threads, @Nullable Long nextBefore) {}

    private final Call call;
    private final Stubs stubs;

    InboxThreadsResource(Call call, Stubs stubs) {
        this.call = call;
        this.stubs = stubs;
    }

    @GET
    public Uni<Threads> list(
            @RestPath String address,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String limit,
            @RestQuery List<String> label) {
        ListThreadsRequest.Builder request = ListThreadsRequest.newBuilder()
                .setCaller(call.caller())
                .setSource(Params.inbox(address))
                .setFilter(Params.labelled(label))
                .setLimit(Params.limit(limit, WaitParams.DEFAULT_PAGE, WaitParams.MAX_PAGE));
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return stubs.threads()
                .listThreads(request.build())
                .map(page -> new Threads(
                        page.getThreadsList().stream().map(ThreadJson::of).toList(),
                        page.getMore()
                                ? page.getThreads(page.getThreadsCount() - 1)
                                        .getLatest()
                                        .getPosition()
                                : null));
    }
}
