package io.mailyard.gateway.v1.email;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.download.Download;
import io.mailyard.gateway.download.Downloads;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.DeleteEmailRequest;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.LabelEmailRequest;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.wire.EmailJson;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Also served as {@code /v1/emails}: see {@link EmailsAlias}. */
@Path("/v1/email/{id}")
@Admits(Permission.ANY_TOKEN)
public class EmailResource {
    public record EmailPatch(
            @Nullable Boolean read,
            @Nullable List<@Nullable String> addLabels,
            @Nullable List<@Nullable String> removeLabels) {
        public LabelChange toChange() {
            if (read == null && addLabels == null && removeLabels == null) {
                throw Refusal.invalid("The field read is required, unless add_labels or remove_labels is given.");
            }
            LabelChange.Builder change = Params.labelChange(addLabels, removeLabels).toBuilder();
            return (read == null ? change : read ? change.addRemove("unread") : change.addAdd("unread")).build();
        }
    }

    private final Call call;
    private final Stubs stubs;
    private final Emails emails;
    private final Downloads downloads;

    EmailResource(Call call, Stubs stubs, Emails emails, Downloads downloads) {
        this.emails = emails;
        this.call = call;
        this.stubs = stubs;
        this.downloads = downloads;
    }

    @GET
    @Admits(value = Permission.ANY_TOKEN, op = true)
    public Uni<EmailJson> read(@RestPath String id, RoutingContext exchange) {
        return emails.read(call.caller(), id, exchange).map(EmailJson::of);
    }

    @PATCH
    public Uni<SummaryJson> mark(@RestPath String id, EmailPatch patch) {
        return stubs.emails()
                .labelEmail(LabelEmailRequest.newBuilder()
                        .setCaller(call.caller())
                        .setId(id)
                        .setChange(patch.toChange())
                        .build())
                .map(marked -> SummaryJson.of(marked.getEmail()));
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
    @Admits(value = Permission.ANY_TOKEN, op = true)
    @Path("/raw")
    public Uni<Void> raw(@RestPath String id, HttpServerResponse response) {
        return stubs.emails()
                .locateRaw(locate(id).build())
                .chain(located -> downloads.send(Download.ofMail(located, id), response));
    }

    @GET
    @Admits(value = Permission.ANY_TOKEN, op = true)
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
