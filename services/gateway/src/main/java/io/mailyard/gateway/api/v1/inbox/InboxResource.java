package io.mailyard.gateway.api.v1.inbox;

import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.wait.WaitQuery;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1/inbox/{address}")
@Admits(Permission.ANY_TOKEN)
@OnTestPort
public class InboxResource {
    public record Page(List<SummaryJson> emails, long total, int offset, int limit) {}

    public record Deleted(long deleted) {}

    private final Inboxes inboxes;
    private final Waits waits;

    InboxResource(Inboxes inboxes, Waits waits) {
        this.inboxes = inboxes;
        this.waits = waits;
    }

    @GET
    public Uni<RestResponse<Waits.Arrived>> await(@RestPath String address, @BeanParam WaitQuery params) {
        return waits.await(Params.inbox(address), params, Cursor::digits);
    }

    @DELETE
    public Uni<Void> burn(@RestPath String address, HttpServerRequest request) {
        return deleteEmails(address, request).replaceWithVoid();
    }

    @GET
    @Path("/emails")
    public Uni<Page> listEmails(
            @RestPath String address,
            @RestQuery @Nullable String offset,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String blocked,
            @RestQuery @Nullable String direction,
            @RestQuery List<String> label,
            @RestQuery("smtp_user") @Nullable String smtpUser,
            @RestQuery("older_than") @Nullable String olderThan) {
        ListPageRequest.Builder request = Inboxes.pageOf(address, offset, limit, blocked, direction, label)
                .setFilter(Params.filter(label, smtpUser));
        Params.seconds("older_than", olderThan)
                .ifPresent(age -> request.getFilterBuilder()
                        .setBefore(1_000 * Math.max(0, System.currentTimeMillis() - age.toMillis())));
        return inboxes.list(request)
                .map(page -> new Page(
                        SummaryJson.of(page.getEmailsList()),
                        page.getTotal(),
                        request.getOffset(),
                        request.getLimit()));
    }

    @DELETE
    @Path("/emails")
    public Uni<Deleted> deleteEmails(@RestPath String address, HttpServerRequest request) {
        Params.refuseSmtpUser(request);
        return inboxes.deleteEmails(address).map(Deleted::new);
    }
}
