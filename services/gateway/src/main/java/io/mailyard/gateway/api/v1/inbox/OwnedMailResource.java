package io.mailyard.gateway.api.v1.inbox;

import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.wait.WaitQuery;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** The mail of more than one address. */
@Path("/v1")
@Admits(Permission.READ_MAIL)
public class OwnedMailResource {
    /**
     * A page of history.
     *
     * @param nextCursor leads on to newer mail
     * @param nextBefore leads on to older mail; null when there is none
     */
    public record History(
            List<SummaryJson> emails,
            @Nullable String nextCursor,
            @Nullable Long nextBefore) {}

    private final Inboxes inboxes;
    private final Waits waits;

    OwnedMailResource(Inboxes inboxes, Waits waits) {
        this.inboxes = inboxes;
        this.waits = waits;
    }

    @GET
    @Path("/me")
    @OnTestPort
    public Uni<RestResponse<Waits.Arrived>> awaitOwned(@BeanParam WaitQuery params) {
        return waits.await(Source.getDefaultInstance(), params, Cursor::streamId);
    }

    @GET
    @Path("/domain/{domain}")
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<RestResponse<Waits.Arrived>> awaitDomain(@RestPath String domain, @BeanParam WaitQuery params) {
        return waits.await(Source.newBuilder().setDomain(domain).build(), params, Cursor::digits);
    }

    @GET
    @Path("/me/messages")
    @OnTestPort
    public Uni<History> history(
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String blocked,
            @RestQuery List<String> label,
            @RestQuery("smtp_user") @Nullable String smtpUser) {
        Filter filter = Params.filter(label, smtpUser);
        int size = Params.pageSize(limit);
        if (Params.text(cursor).isEmpty()) {
            return older(before, size, Params.flag("blocked", blocked), filter);
        }
        if (!Params.text(before).isEmpty()
                || Params.flag("blocked", blocked)
                || !filter.equals(Filter.getDefaultInstance())) {
            throw Refusal.invalid(
                    "cursor follows newer mail, and goes with neither before nor blocked nor label nor smtp_user.");
        }
        return newer(Cursor.parse("cursor", cursor), size);
    }

    @GET
    @Path("/me/search")
    @OnTestPort
    public Uni<Inboxes.Matches> search(
            @RestQuery @Nullable String q,
            @RestQuery @Nullable String address,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String limit,
            @RestQuery("smtp_user") @Nullable String smtpUser) {
        return inboxes.search(q, address, before, limit, smtpUser);
    }

    private Uni<History> newer(Cursor cursor, int size) {
        return inboxes.after(cursor, size)
                .map(emails -> new History(
                        SummaryJson.of(emails), (emails.isEmpty() ? cursor : Cursor.ofLast(emails)).streamId(), null));
    }

    private Uni<History> older(@Nullable String before, int size, boolean blocked, Filter filter) {
        // One more than asked for tells whether there is another page.
        ListPageRequest.Builder request = ListPageRequest.newBuilder()
                .setLimit(size + 1)
                .setFilter(filter)
                .setBlocked(blocked);
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return inboxes.list(request).map(ListPageResponse::getEmailsList).map(found -> {
            List<EmailSummary> emails = found.subList(0, Math.min(found.size(), size));
            return new History(
                    SummaryJson.of(emails),
                    emails.isEmpty() ? null : new Cursor(emails.get(0).getPosition()).streamId(),
                    found.size() > size ? Cursor.ofLast(emails).position() : null);
        });
    }
}
