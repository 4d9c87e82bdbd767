package io.mailyard.gateway.api.mailpit;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtDelivery;
import io.mailyard.gateway.core.caught.CaughtSources;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.gateway.input.Params;
import io.mailyard.mime.DecodedMail;
import io.mailyard.model.Refusal;
import io.mailyard.wire.PascalCase;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** One message. */
@Path("/mailpit/api/v1/message/{id}")
@Admits(Permission.TEST_PORT)
public class MailpitMessageResource {
    @PascalCase
    public record Release(@Nullable List<@Nullable String> to) {}

    @PascalCase
    public record LinkCheck(long errors, List<LinkStatus> links) {}

    @PascalCase
    public record LinkStatus(@JsonProperty("URL") String url, int statusCode, String status) {
        static LinkStatus of(CaughtDelivery.CheckedLink link) {
            return link.answer().getBlocked()
                    ? new LinkStatus(
                            link.url(), 451, "The address is private, and is not in MAILYARD_TEST_LINK_NETWORKS.")
                    : new LinkStatus(
                            link.url(), link.answer().getStatus(), link.answer().getDetail());
        }

        boolean failed() {
            return statusCode == 0 || statusCode >= 400;
        }
    }

    private final MailpitLookup lookup;
    private final CaughtSources sources;
    private final CaughtDelivery delivery;

    MailpitMessageResource(MailpitLookup lookup, CaughtSources sources, CaughtDelivery delivery) {
        this.lookup = lookup;
        this.sources = sources;
        this.delivery = delivery;
    }

    @GET
    public Uni<MailpitMessage> read(@RestPath String id, HttpServerRequest request) {
        return lookup.open(id, request)
                .chain(mail -> sources.decode(mail, decoded -> MailpitMessage.of(mail, decoded)));
    }

    @GET
    @Path("/headers")
    public Uni<Map<String, List<String>>> headers(@RestPath String id, HttpServerRequest request) {
        return lookup.find(id, request)
                .chain(mail -> sources.read(mail, stored -> MailpitSource.headers(MailpitSource.of(mail, stored))));
    }

    @GET
    @Path("/raw")
    @Produces("text/plain; charset=utf-8")
    public Uni<byte[]> raw(@RestPath String id, @RestQuery @Nullable String dl, HttpServerRequest request) {
        boolean download = Params.flag("dl", dl);
        return lookup.find(id, request)
                .chain(mail -> sources.read(
                                mail, stored -> MailpitSource.of(mail, stored).readAllBytes())
                        .invoke(() -> {
                            if (download) {
                                Downloads.asFile(
                                        request.response(),
                                        MailpitIds.of(mail.getId()) + ".eml",
                                        "text/plain; charset=utf-8");
                            }
                        }));
    }

    @GET
    @Path("/part/{partId}")
    public Uni<Void> part(@RestPath String id, @RestPath String partId, HttpServerRequest request) {
        return withPart(id, partId, request, part -> part)
                .invoke(part -> Downloads.asFile(
                                request.response(),
                                MailpitPart.nameOf(part),
                                part.header().type())
                        .end(Buffer.buffer(part.bytes())))
                .replaceWithVoid();
    }

    @GET
    @Path("/part/{partId}/thumb")
    @Produces("image/jpeg")
    public Uni<byte[]> thumbnail(@RestPath String id, @RestPath String partId, HttpServerRequest request) {
        return withPart(id, partId, request, part -> Thumbnails.of(part.bytes()));
    }

    @POST
    @Path("/release")
    @Produces(MediaType.TEXT_PLAIN)
    public Uni<String> release(@RestPath String id, HttpServerRequest request, Release release) {
        return lookup.find(id, request)
                .chain(mail -> delivery.release(mail, Params.texts("To", release.to())))
                .replaceWith("ok");
    }

    @GET
    @Path("/link-check")
    public Uni<LinkCheck> checkLinks(
            @RestPath String id, @RestQuery @Nullable String follow, HttpServerRequest request) {
        boolean followRedirects = Params.flag("follow", follow);
        return lookup.find(id, request)
                .chain(mail -> delivery.checkLinks(mail, followRedirects))
                .map(links -> links.stream().map(LinkStatus::of).toList())
                .map(links ->
                        new LinkCheck(links.stream().filter(LinkStatus::failed).count(), links));
    }

    @GET
    @Path("/html-check")
    public Uni<Void> checkHtml() {
        throw Refusal.notFound("Mailyard does not serve Mailpit's HTML check.");
    }

    @GET
    @Path("/sa-check")
    public Uni<Void> checkSpam() {
        throw Refusal.notFound("Mailyard does not serve Mailpit's SpamAssassin check.");
    }

    private <T> Uni<T> withPart(
            String id, String partId, HttpServerRequest request, Function<DecodedMail.Part, T> reader) {
        return lookup.find(id, request)
                .chain(mail -> sources.decode(
                        mail,
                        decoded -> decoded.parts().stream()
                                .filter(part -> !part.isBody() && part.path().equals(partId))
                                .findFirst()
                                .map(reader)
                                .orElseThrow(() -> Refusal.notFound("The message has no file with this PartID."))));
    }
}
