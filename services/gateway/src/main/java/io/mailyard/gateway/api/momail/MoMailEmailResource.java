package io.mailyard.gateway.api.momail;

import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.gateway.core.wait.LongPoll;
import io.mailyard.gateway.core.wait.WaitQuery;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.AttachmentLinks;
import io.mailyard.wire.EmailJson;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** MoMail documents the routes of its list, but not their fields. They are those of {@code /v1}. */
@Path("/v1/api")
@Admits(Permission.READ_MAIL)
public class MoMailEmailResource {
    static final int MAX_PAGE = 100;

    public record Health(boolean success, String status) {}

    public record EmailPage(boolean success, List<SummaryJson> emails, long total, int limit, int offset) {}

    /** {@code nextSince} is the next wait's {@code since}. It is null when the time ran out. */
    public record Arrived(
            boolean success,
            List<SummaryJson> emails,
            @Nullable String nextSince) {}

    public record OneEmail(boolean success, EmailJson email) {}

    private final CurrentCaller current;
    private final Inboxes inboxes;
    private final Emails emails;
    private final Downloads downloads;
    private final LongPoll longPoll;

    MoMailEmailResource(CurrentCaller current, Inboxes inboxes, Emails emails, Downloads downloads, LongPoll longPoll) {
        this.current = current;
        this.inboxes = inboxes;
        this.emails = emails;
        this.downloads = downloads;
        this.longPoll = longPoll;
    }

    /** With no mailbox, all that the caller owns. */
    static Source mailOf(@Nullable String mailboxId) {
        return Params.text(mailboxId).isEmpty()
                ? Source.getDefaultInstance()
                : Source.newBuilder().setMailboxId(Params.text(mailboxId)).build();
    }

    @GET
    @Path("/health")
    @Admits(Permission.PUBLIC)
    public Uni<Health> health() {
        return Uni.createFrom().item(new Health(true, "ok"));
    }

    @GET
    @Path("/emails")
    public Uni<EmailPage> list(
            @RestQuery("mailbox_id") @Nullable String mailboxId,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String offset) {
        ListPageRequest.Builder request = ListPageRequest.newBuilder()
                .setSource(mailOf(mailboxId))
                .setLimit(Params.limit(limit, Params.DEFAULT_PAGE, MAX_PAGE))
                .setOffset(Params.offset(offset))
                .setWithTotal(true);
        return inboxes.list(request)
                .map(page -> new EmailPage(
                        true,
                        SummaryJson.of(page.getEmailsList()),
                        page.getTotal(),
                        request.getLimit(),
                        request.getOffset()));
    }

    @GET
    @Path("/emails/wait")
    public Uni<Arrived> await(@RestQuery("mailbox_id") @Nullable String mailboxId, @BeanParam WaitQuery query) {
        int returned = query.returned();
        return longPoll.await(mailOf(mailboxId), query)
                .map(found -> found.subList(0, Math.min(found.size(), returned)))
                .map(found -> new Arrived(
                        true,
                        SummaryJson.of(found),
                        found.isEmpty() ? null : Cursor.ofLast(found).digits()));
    }

    @GET
    @Path("/emails/{id}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<OneEmail> get(@RestPath String id, RoutingContext exchange) {
        return emails.read(id, exchange).map(email -> new OneEmail(true, EmailJson.of(email)));
    }

    @GET
    @Path("/emails/{id}/raw")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Void> raw(@RestPath String id, HttpServerResponse response) {
        return downloads.send(current.caller(), id, AttachmentLinks.RAW_MAIL, response);
    }

    @DELETE
    @Path("/emails/{id}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String id) {
        return emails.delete(current.caller(), id);
    }
}
