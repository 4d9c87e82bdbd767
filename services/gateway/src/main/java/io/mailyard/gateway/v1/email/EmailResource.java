package io.mailyard.gateway.v1.email;

import io.mailyard.gateway.Stubs;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.download.Download;
import io.mailyard.gateway.download.Downloads;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.DeleteEmailRequest;
import io.mailyard.proto.mailbox.GetEmailRequest;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.proto.mailbox.MarkReadRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Also served as {@code /v1/emails}: see {@code FrontDoor}. */
@Path("/v1/email/{id}")
public class EmailResource {
    public record EmailPatch(@Nullable Boolean read) {}

    private final Call call;
    private final Stubs stubs;
    private final Downloads downloads;

    EmailResource(Call call, Stubs stubs, Downloads downloads) {
        this.call = call;
        this.stubs = stubs;
        this.downloads = downloads;
    }

    @GET
    public Uni<EmailJson> read(@RestPath String id) {
        return stubs.emails()
                .getEmail(GetEmailRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .build())
                .map(found -> EmailJson.of(found.getEmail()));
    }

    @PATCH
    public Uni<EmailJson> mark(@RestPath String id, EmailPatch patch) {
        return stubs.emails()
                .markRead(MarkReadRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .setRead(Params.required("read", patch.read()))
                        .build())
                .map(marked -> EmailJson.of(marked.getEmail()));
    }

    @DELETE
    public Uni<Void> delete(@RestPath String id) {
        return stubs.emails()
                .deleteEmail(DeleteEmailRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }

    @GET
    @Path("/raw")
    public Uni<Void> raw(@RestPath String id, HttpServerResponse response) {
        return stubs.emails()
                .locateRaw(locate(id).build())
                .chain(located -> downloads.send(Download.ofMail(located, id), response));
    }

    @GET
    @Path("/attachments/{index}")
    public Uni<Void> attachment(@RestPath String id, @RestPath String index, HttpServerResponse response) {
        return stubs.emails()
                .locateRaw(locate(id)
                        .setAttachmentIndex(Params.atLeast("The attachment index", index, 0, 0))
                        .build())
                .chain(located -> downloads.send(Download.ofAttachment(located), response));
    }

    private LocateRawRequest.Builder locate(String id) {
        return LocateRawRequest.newBuilder().setCaller(call.caller()).setId(id);
    }
}
