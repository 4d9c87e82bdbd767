package io.mailyard.gateway.api.mailhog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.caught.CaughtDelivery;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.gateway.core.caught.CaughtSources;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.gateway.input.Params;
import io.mailyard.mime.PartHeader;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.wire.PascalCase;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** One message. */
@Path("/mailhog/api/v1/messages/{id}")
@Admits(Permission.TEST_PORT)
public class MailHogMessageResource {
    /** MailHog also takes a server to dial. Mailyard uses only its own way out. */
    @PascalCase
    public record Release(@Nullable String email) {}

    private final CaughtMails mails;
    private final CaughtSources sources;
    private final CaughtDelivery delivery;

    MailHogMessageResource(CaughtMails mails, CaughtSources sources, CaughtDelivery delivery) {
        this.mails = mails;
        this.sources = sources;
        this.delivery = delivery;
    }

    @GET
    public Uni<MailHogMessage> read(@RestPath String id) {
        return find(id).chain(mail -> sources.read(mail, source -> MailHogMessage.read(mail, source)));
    }

    @DELETE
    @ResponseStatus(200)
    public Uni<Void> delete(@RestPath String id) {
        return find(id).chain(mail -> mails.delete(CaughtMails.only(mail)));
    }

    @GET
    @Path("/download")
    public Uni<Void> download(@RestPath String id, HttpServerResponse response) {
        return find(id).chain(mail -> sources.read(mail, InputStream::readAllBytes))
                .invoke(bytes ->
                        Downloads.asFile(response, id + ".eml", PartHeader.MAIL).end(Buffer.buffer(bytes)))
                .replaceWithVoid();
    }

    @GET
    @Path("/mime/part/{index}/download")
    public Uni<Void> downloadPart(@RestPath String id, @RestPath String index, HttpServerResponse response) {
        int wanted = Params.atLeast("The part's number", index, 0, 0);
        return read(id).invoke(message -> {
                    MailHogContent.Mime mime = message.mime();
                    if (mime == null || wanted >= mime.parts().size()) {
                        throw Refusal.notFound("The message has no part " + wanted + ".");
                    }
                    MailHogContent part = mime.parts().get(wanted);
                    PartHeader header = part.partHeader();
                    byte[] bytes = header.transferEncoding().equals("base64")
                            ? decoded(part.body())
                            : part.body().getBytes(UTF_8);
                    Downloads.asFile(
                                    response,
                                    header.filename().isEmpty() ? id + "-part-" + wanted : header.filename(),
                                    header.type())
                            .end(Buffer.buffer(bytes));
                })
                .replaceWithVoid();
    }

    @POST
    @Path("/release")
    @ResponseStatus(200)
    public Uni<Void> release(@RestPath String id, Release release) {
        return find(id).chain(mail -> delivery.release(mail, List.of(Params.required("Email", release.email()))));
    }

    private Uni<CaughtMail> find(String id) {
        return mails.find(MailHogMessage.withId(id));
    }

    private static byte[] decoded(String base64) {
        try {
            return Base64.getMimeDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("The part says that it is base64, and is not.");
        }
    }
}
