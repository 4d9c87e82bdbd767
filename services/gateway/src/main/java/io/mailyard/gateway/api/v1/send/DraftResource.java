package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.DraftChange;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.FileJson;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.download.Download;
import io.mailyard.gateway.core.download.Downloads;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/drafts/{id}")
@Admits(Permission.READ_MAIL)
public class DraftResource {
    public record DraftPatch(
            Patch<List<@Nullable String>> to,
            Patch<List<@Nullable String>> cc,
            Patch<List<@Nullable String>> bcc,
            Patch<List<@Nullable String>> replyTo,
            Patch<String> subject,
            Patch<String> text,
            Patch<String> html,
            Patch<SendTime> sendAt,
            @Nullable Long version,
            @Nullable List<@Nullable FileJson> addAttachments,
            @Nullable List<@Nullable String> removeAttachments,
            @Nullable List<@Nullable String> addLabels,
            @Nullable List<@Nullable String> removeLabels) {}

    /** With a version, the draft is sent only if it is still that one. */
    public record Approval(@Nullable Long version, @Nullable SendTime sendAt) {}

    public record Rejection(@Nullable String reason) {}

    private final Drafts drafts;
    private final Sends sends;
    private final Downloads downloads;

    DraftResource(Drafts drafts, Sends sends, Downloads downloads) {
        this.drafts = drafts;
        this.sends = sends;
        this.downloads = downloads;
    }

    @GET
    public Uni<SavedDraftJson> read(@RestPath String id) {
        return drafts.get(Drafts.withId(id)).map(SavedDraftJson::whole);
    }

    @PATCH
    @CarriesAttachments
    @Admits(Permission.CHANGE_MAIL)
    public Uni<SavedDraftJson> update(
            @RestPath String id, DraftPatch patch, @RestHeader("If-Match") @Nullable String ifMatch) {
        UpdateDraftRequest.Builder change = new DraftChange()
                .recipients(patch.to(), patch.cc(), patch.bcc(), patch.replyTo())
                .texts(patch.subject(), patch.text(), patch.html())
                .sendAt(patch.sendAt())
                .with(
                        FileJson.toAttachments(patch.addAttachments()),
                        patch.removeAttachments(),
                        Params.labelChange(patch.addLabels(), patch.removeLabels()));
        Optional.ofNullable(patch.version()).ifPresent(change::setVersion);
        if (!Set.of("", "*").contains(Params.text(ifMatch))) {
            change.setOnlyIfVersion(
                    Params.atLeast("If-Match", Params.text(ifMatch).replaceAll("^\"|\"$", ""), 0, 1));
        }
        return drafts.update(Drafts.withId(id), change).map(SavedDraftJson::whole);
    }

    @DELETE
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String id) {
        return drafts.delete(Drafts.withId(id));
    }

    @POST
    @Path("/send")
    @ResponseStatus(202)
    @Admits(Permission.SEND_MAIL)
    public Uni<Sends.Sent> send(@RestPath String id, Approval approval, HttpServerRequest request) {
        return sends.send(Sends.at(approval.sendAt(), Sends.saved(id, approval.version())), request);
    }

    @POST
    @Path("/reject")
    @Admits(Permission.MANAGE_MAILBOXES)
    public Uni<Drafts.State> reject(@RestPath String id, Rejection rejection) {
        return drafts.reject(Drafts.withId(id), Params.text(rejection.reason()));
    }

    @GET
    @Path("/status")
    public Uni<Drafts.State> status(@RestPath String id) {
        return drafts.state(Drafts.withId(id));
    }

    @GET
    @Path("/attachments/{attachmentId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Void> attachment(@RestPath String id, @RestPath String attachmentId, HttpServerResponse response) {
        return drafts.attachment(Drafts.withId(id), attachmentId)
                .chain(file -> downloads.send(Download.of(file), response));
    }
}
