package io.mailyard.gateway.api.v1.email;

import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.download.AttachmentTexts;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.gateway.input.Params;
import io.mailyard.wire.AttachmentLinks;
import io.mailyard.wire.EmailJson;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;

/** Also served as {@code /v1/emails}: see {@link EmailsAlias}. */
@Path("/v1/email/{id}")
@Admits(Permission.ANY_TOKEN)
public class EmailResource {

    public record AttachmentTextJson(String text, boolean truncated) {}

    private final CurrentCaller current;
    private final Emails emails;
    private final Downloads downloads;
    private final AttachmentTexts texts;

    EmailResource(CurrentCaller current, Emails emails, Downloads downloads, AttachmentTexts texts) {
        this.texts = texts;
        this.current = current;
        this.emails = emails;
        this.downloads = downloads;
    }

    @GET
    @Admits(value = Permission.ANY_TOKEN, op = true)
    @OnTestPort
    public Uni<EmailJson> read(@RestPath String id, RoutingContext exchange) {
        return emails.read(id, exchange).map(EmailJson::of);
    }

    @PATCH
    @OnTestPort
    public Uni<SummaryJson> mark(@RestPath String id, EmailPatch patch) {
        return emails.label(id, patch.toChange()).map(SummaryJson::of);
    }

    /** Not for a mailbox's key, which could otherwise undo the rules that its owner set. */
    @POST
    @Path("/release")
    @Admits(Permission.MANAGE_MAILBOXES)
    public Uni<SummaryJson> release(@RestPath String id) {
        return emails.release(id).map(SummaryJson::of);
    }

    @DELETE
    @OnTestPort
    public Uni<Void> delete(@RestPath String id) {
        return emails.delete(current.caller(), id);
    }

    @GET
    @Admits(value = Permission.ANY_TOKEN, op = true)
    @Path("/raw")
    @OnTestPort
    public Uni<Void> raw(@RestPath String id, HttpServerResponse response) {
        return downloads.send(current.caller(), id, AttachmentLinks.RAW_MAIL, response);
    }

    @GET
    @Admits(value = Permission.ANY_TOKEN, op = true)
    @Path("/attachments/{index}")
    @OnTestPort
    public Uni<Void> attachment(@RestPath String id, @RestPath String index, HttpServerResponse response) {
        return downloads.send(current.caller(), id, Params.atLeast("The attachment index", index, 0, 0), response);
    }

    @GET
    @Admits(value = Permission.ANY_TOKEN, op = true)
    @Path("/attachments/{index}/text")
    @OnTestPort
    public Uni<AttachmentTextJson> attachmentText(@RestPath String id, @RestPath String index) {
        return texts.read(current.caller(), id, Params.atLeast("The attachment index", index, 0, 0))
                .map(read -> new AttachmentTextJson(read.text(), read.truncated()));
    }
}
