package io.mailyard.gateway.api.mailhog;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.gateway.core.caught.CaughtSources;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.proto.mailbox.CaughtTerm;
import io.mailyard.proto.mailbox.ListCaughtRequest;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Many messages at once. Each comes whole. */
@Path("/mailhog/api")
@Admits(Permission.TEST_PORT)
public class MailHogListResource {
    public record Page(long total, int count, int start, List<MailHogMessage> items) {}

    /** No release server is ever saved. */
    public record OutgoingServers() {}

    private static final int V1_LIMIT = 1_000;
    /** An answer holds each mail several times over. */
    private static final long MOST_BYTES = 32 << 20;

    private final CaughtMails mails;
    private final CaughtSources sources;

    MailHogListResource(CaughtMails mails, CaughtSources sources) {
        this.mails = mails;
        this.sources = sources;
    }

    @GET
    @Path("/v1/messages")
    public Uni<List<MailHogMessage>> listBare(RoutingContext exchange) {
        return page(ListCaughtRequest.newBuilder().setLimit(V1_LIMIT), exchange).map(Page::items);
    }

    @DELETE
    @Path("/v1/messages")
    @ResponseStatus(200)
    public Uni<Void> deleteAll() {
        return mails.delete(List.of());
    }

    @GET
    @Path("/v2/messages")
    public Uni<Page> list(
            @RestQuery @Nullable String start, @RestQuery @Nullable String limit, RoutingContext exchange) {
        return page(range(start, limit), exchange);
    }

    @GET
    @Path("/v2/search")
    public Uni<Page> search(
            @RestQuery @Nullable String kind,
            @RestQuery @Nullable String query,
            @RestQuery @Nullable String start,
            @RestQuery @Nullable String limit,
            RoutingContext exchange) {
        String text = Params.text(query);
        if (text.isEmpty()) {
            throw Refusal.invalid("The parameter query is required.");
        }
        CaughtTerm.Builder term =
                switch (Params.text(kind)) {
                    case "from" -> CaughtTerm.newBuilder().setSender(Params.withPlusRestored(text));
                    case "to" -> CaughtTerm.newBuilder().setRecipient(Params.withPlusRestored(text));
                    case "containing" -> CaughtTerm.newBuilder().setSource(text);
                    default -> throw Refusal.invalid("kind must be from, to or containing.");
                };
        return page(range(start, limit).addTerms(term), exchange);
    }

    @GET
    @Path("/v2/outgoing-smtp")
    @NonBlocking
    public OutgoingServers outgoingServers() {
        return new OutgoingServers();
    }

    private static ListCaughtRequest.Builder range(@Nullable String start, @Nullable String limit) {
        int size = Params.atLeast("limit", limit, 0, 0);
        return ListCaughtRequest.newBuilder()
                .setOffset(Params.atLeast("start", start, 0, 0))
                .setLimit(size == 0 ? 50 : Math.min(size, 250));
    }

    private Uni<Page> page(ListCaughtRequest.Builder request, RoutingContext exchange) {
        return mails.list(request)
                .chain(found -> sources.<MailHogMessage>readAll(
                                withinMemory(found.getMailsList()),
                                mail -> source -> MailHogMessage.read(mail, source),
                                exchange)
                        .map(items ->
                                new Page(found.getMatching().getMails(), items.size(), request.getOffset(), items)));
    }

    private static List<CaughtMail> withinMemory(List<CaughtMail> page) {
        if (page.size() > 1 && page.stream().mapToLong(CaughtMail::getSize).sum() > MOST_BYTES) {
            throw Refusal.invalid(
                    "The mails of this page have more than 32 MiB together. Ask /api/v2/messages for fewer, with limit.");
        }
        return page;
    }
}
