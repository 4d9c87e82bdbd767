package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CaughtTerm;
import io.mailyard.proto.mailbox.ListCaughtRequest;
import io.mailyard.wire.PascalCase;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Many messages at once. */
@Path("/mailpit/api/v1")
@Admits(Permission.TEST_PORT)
public class MailpitListResource {
    public record Page(
            long total,
            long unread,
            int count,
            long messagesCount,
            long messagesUnread,
            int start,
            List<String> tags,
            List<MailpitSummary> messages) {}

    @PascalCase
    public record Marking(
            @Nullable Boolean read,
            @Nullable List<@Nullable String> ids,
            @Nullable String search) {}

    @PascalCase
    public record Deletion(@Nullable List<@Nullable String> ids) {}

    private static final int DEFAULT_LIMIT = 50;

    private final CaughtMails mails;

    MailpitListResource(CaughtMails mails) {
        this.mails = mails;
    }

    @GET
    @Path("/messages")
    public Uni<Page> list(HttpServerRequest request) {
        return page(List.of(), request);
    }

    @PUT
    @Path("/messages")
    @Produces(MediaType.TEXT_PLAIN)
    public Uni<String> mark(@RestQuery @Nullable String tz, Marking marking) {
        List<String> ids = Params.texts("IDs", marking.ids());
        String search = Params.text(marking.search());
        if (!ids.isEmpty() && !search.isEmpty()) {
            throw Refusal.invalid("Give IDs or Search, not both.");
        }
        return mails.mark(
                        search.isEmpty() ? allOr(ids) : SearchSyntax.parse(search, tz),
                        Boolean.TRUE.equals(marking.read()))
                .replaceWith("ok");
    }

    @DELETE
    @Path("/messages")
    @Produces(MediaType.TEXT_PLAIN)
    public Uni<String> delete(Deletion deletion) {
        return mails.delete(allOr(Params.texts("IDs", deletion.ids()))).replaceWith("ok");
    }

    @GET
    @Path("/search")
    public Uni<Page> search(
            @RestQuery @Nullable String query, @RestQuery @Nullable String tz, HttpServerRequest request) {
        return page(SearchSyntax.parse(query, tz), request);
    }

    @DELETE
    @Path("/search")
    @Produces(MediaType.TEXT_PLAIN)
    public Uni<String> deleteMatches(@RestQuery @Nullable String query, @RestQuery @Nullable String tz) {
        return mails.delete(SearchSyntax.parse(query, tz)).replaceWith("ok");
    }

    private Uni<Page> page(List<CaughtTerm> terms, HttpServerRequest request) {
        int start = Params.atLeast("start", request.getParam("start"), 0, 0);
        int limit = Params.atLeast("limit", request.getParam("limit"), DEFAULT_LIMIT, 0);
        ListCaughtRequest.Builder wanted = ListCaughtRequest.newBuilder()
                .addAllTerms(terms)
                // As in Mailpit, a limit of 0 gives all, wherever the page was to start.
                .setOffset(limit == 0 ? 0 : start)
                .setLimit(limit == 0 ? Integer.MAX_VALUE : limit);
        String before = Params.text(request.getParam("before"));
        if (!before.isEmpty()) {
            wanted.setBefore(SearchTimes.position(before, request.getParam("tz")));
        }
        return mails.list(wanted)
                .map(found -> new Page(
                        found.getAll().getMails(),
                        found.getAll().getUnread(),
                        found.getMailsCount(),
                        found.getMatching().getMails(),
                        found.getMatching().getUnread(),
                        start,
                        MailpitSummary.sorted(found.getLabelsMap().keySet()),
                        found.getMailsList().stream().map(MailpitSummary::of).toList()));
    }

    private static List<CaughtTerm> allOr(List<String> ids) {
        return ids.isEmpty() ? List.of() : MailpitIds.terms(ids);
    }
}
