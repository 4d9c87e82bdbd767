package io.mailyard.gateway.v1.inbox;

import io.mailyard.address.Address;
import io.mailyard.gateway.Stubs;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.email.SummaryJson;
import io.mailyard.gateway.wait.Cursor;
import io.mailyard.gateway.wait.LongPoll;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.BurnRequest;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.smallrye.mutiny.Uni;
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
public class InboxResource {
    public record Arrived(List<SummaryJson> emails, String nextSince) {}

    public record Page(List<SummaryJson> emails, long total, int offset, int limit) {}

    public record Deleted(long deleted) {}

    private final Call call;
    private final Stubs stubs;
    private final LongPoll longPoll;

    InboxResource(Call call, Stubs stubs, LongPoll longPoll) {
        this.call = call;
        this.stubs = stubs;
        this.longPoll = longPoll;
    }

    @GET
    public Uni<RestResponse<Arrived>> await(@RestPath String address, @BeanParam WaitParams params) {
        Address inbox = Params.address(address);
        ListAfterRequest request = params.toRequest()
                .setCaller(call.caller())
                .setAddress(inbox.toString())
                .build();
        return longPoll.await(
                        inbox.base(),
                        params.wanted(),
                        () -> stubs.inboxes().listAfter(request).map(ListAfterResponse::getEmailsList))
                .map(emails -> answer(emails.subList(0, Math.min(emails.size(), params.returned()))));
    }

    @DELETE
    public Uni<Void> burn(@RestPath String address) {
        return deleteEmails(address).replaceWithVoid();
    }

    @GET
    @Path("/emails")
    public Uni<Page> listEmails(
            @RestPath String address, @RestQuery @Nullable String offset, @RestQuery @Nullable String limit) {
        ListPageRequest request = ListPageRequest.newBuilder()
                .setCaller(call.caller())
                .setAddress(Params.address(address).toString())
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
                        .setAddress(Params.address(address).toString())
                        .build())
                .map(burnt -> new Deleted(burnt.getDeleted()));
    }

    private static RestResponse<Arrived> answer(List<EmailSummary> emails) {
        if (emails.isEmpty()) {
            return RestResponse.noContent();
        }
        Cursor last = new Cursor(emails.get(emails.size() - 1).getPosition());
        return RestResponse.ok(new Arrived(SummaryJson.of(emails), last.digits()));
    }
}
