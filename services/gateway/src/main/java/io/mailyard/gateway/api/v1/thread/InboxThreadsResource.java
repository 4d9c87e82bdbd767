package io.mailyard.gateway.api.v1.thread;

import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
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
@OnTestPort
public class InboxThreadsResource {
    /** A page of threads. {@code nextBefore} leads on to older ones, and is null when there are none. */
    public record ThreadPage(
            List<ThreadJson> threads, @Nullable Long nextBefore) {}

    private final Threads threads;

    InboxThreadsResource(Threads threads) {
        this.threads = threads;
    }

    @GET
    public Uni<ThreadPage> list(
            @RestPath String address,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String limit,
            @RestQuery List<String> label,
            @RestQuery List<String> folder,
            @RestQuery("smtp_user") @Nullable String smtpUser) {
        ListThreadsRequest.Builder request = ListThreadsRequest.newBuilder()
                .setSource(Params.inbox(address))
                .setFilter(Params.filter(label, smtpUser))
                .addAllFolders(folder.stream().filter(name -> !name.isBlank()).toList())
                .setLimit(Params.pageSize(limit));
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return threads.list(request)
                .map(page -> new ThreadPage(
                        page.getThreadsList().stream().map(ThreadJson::of).toList(), Threads.next(page)));
    }
}
