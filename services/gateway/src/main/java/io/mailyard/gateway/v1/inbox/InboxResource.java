package io.mailyard.gateway.v1.inbox;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.wait.Cursor;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.BurnRequest;
import io.mailyard.proto.mailbox.Direction;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1/inbox/{address}")
@Admits(Permission.ANY_TOKEN)
public class InboxResource {
    public record Page(List<SummaryJson> emails, long total, int offset, int limit) {}

    public record Deleted(long deleted) {}

    private final Call call;
    private final Stubs stubs;
    private final Waits waits;

    InboxResource(Call call, Stubs stubs, Waits waits) {
        this.call = call;
        this.stubs = stubs;
        this.waits = waits;
    }

    @GET
    public Uni<RestResponse<Waits.Arrived>> await(@RestPath String address, @BeanParam WaitParams params) {
        return waits.await(Params.inbox(address), params, Cursor::digits);
    }

    @DELETE
    public Uni<Void> burn(@RestPath String address) {
        return deleteEmails(address).replaceWithVoid();
    }

    @GET
    @Path("/emails")
    public Uni<Page> listEmails(
            @RestPath String address,
            @RestQuery @Nullable String offset,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String blocked,
            @RestQuery @Nullable String direction,
            @RestQuery List<String> label) {
        ListPageRequest request = ListPageRequest.newBuilder()
                .setCaller(call.caller())
                .setSource(Params.inbox(address))
                .setWithTotal(true)
                .setFilter(Params.labelled(label))
                .setDirection(directionOf(direction))
                .setBlocked(Params.flag("blocked", blocked))
                .setOffset(Params.atLeast("offset", offset, 0, 0))
                .setLimit(Params.limit(limit, WaitParams.DEFAULT_PAGE, WaitParams.MAX_PAGE))
                .build();
        return stubs.inboxes()
                .listPage(request)
                .map(page -> new Page(
                        SummaryJson.of(page.getEmailsList()),
                        page.getTotal(),
                        request.getOffset(),
                        request.getLimit()));
    }

    @DELETE
    @Path("/emails")
    public Uni<Deleted> deleteEmails(@RestPath String address) {
        return stubs.inboxes()
                .burn(BurnRequest.newBuilder()
                        .setCaller(call.caller())
                        .setAddress(Params.withPlusRestored(address))
                        .build())
                .map(burnt -> new Deleted(burnt.getDeleted()));
    }

    private static Direction directionOf(@Nullable String given) {
        return switch (Params.text(given).toLowerCase(Locale.ROOT)) {
            case "" -> Direction.DIRECTION_BOTH;
            case "in" -> Direction.DIRECTION_IN;
            case "out" -> Direction.DIRECTION_OUT;
            default -> throw Refusal.invalid("direction must be in or out.");
        };
    }
}
