package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.core.DraftChange;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.CreateDraftRequest;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SavedSend;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v0/inboxes/{inboxId}/drafts")
@Admits(Permission.READ_MAIL)
public class AgentDraftResource {
    public record DraftPatch(
            Patch<List<@Nullable String>> replyTo,
            Patch<List<@Nullable String>> to,
            Patch<List<@Nullable String>> cc,
            Patch<List<@Nullable String>> bcc,
            Patch<String> subject,
            Patch<String> text,
            Patch<String> html,
            @Nullable List<@Nullable NewFile> addAttachments,
            @Nullable List<@Nullable String> removeAttachments,
            @Nullable List<@Nullable String> addLabels,
            @Nullable List<@Nullable String> removeLabels,
            Patch<SendTime> sendAt) {}

    private final AgentInboxes inboxes;
    private final Drafts drafts;
    private final AgentSends sending;
    private final AgentDrafts reading;

    AgentDraftResource(AgentInboxes inboxes, Drafts drafts, AgentSends sending, AgentDrafts reading) {
        this.reading = reading;
        this.inboxes = inboxes;
        this.drafts = drafts;
        this.sending = sending;
    }

    @POST
    @CarriesAttachments
    @Admits(Permission.CHANGE_MAIL)
    public Uni<AgentDraft> create(@RestPath String inboxId, NewMessage draft) {
        CreateDraftRequest.Builder request = CreateDraftRequest.newBuilder()
                .setClientId(Params.text(draft.clientId()))
                .setMustNotHold(true);
        return shown(inboxId, inbox -> purposeOf(inbox, draft).chain(mail -> drafts.create(mail, request)));
    }

    @GET
    public Uni<AgentDrafts.DraftPage> list(
            @RestPath String inboxId,
            @BeanParam Paging paging,
            @RestQuery List<String> labels,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String after) {
        return reading.page(inboxId, paging, labels, before, after);
    }

    @GET
    @Path("/{draftId}")
    public Uni<AgentDraft> get(@RestPath String inboxId, @RestPath String draftId) {
        return reading.get(inboxId, draftId);
    }

    @GET
    @Path("/{draftId}/attachments/{attachmentId}")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Links.AttachmentLink> attachment(
            @RestPath String inboxId,
            @RestPath String draftId,
            @RestPath String attachmentId,
            HttpServerRequest request) {
        return reading.attachment(inboxId, draftId, attachmentId, request);
    }

    @PATCH
    @Path("/{draftId}")
    @CarriesAttachments
    @Admits(Permission.CHANGE_MAIL)
    public Uni<AgentDraft> update(@RestPath String inboxId, @RestPath String draftId, DraftPatch patch) {

        UpdateDraftRequest.Builder change = new DraftChange()
                .recipients(patch.to(), patch.cc(), patch.bcc(), patch.replyTo())
                .texts(patch.subject(), patch.text(), patch.html())
                .sendAt(patch.sendAt())
                .with(
                        NewFile.toAttachments(patch.addAttachments()),
                        patch.removeAttachments(),
                        Params.labelChange(patch.addLabels(), patch.removeLabels()));
        return shown(inboxId, inbox -> drafts.update(Drafts.in(inbox, draftId), change.setMustNotHold(true)));
    }

    @DELETE
    @Path("/{draftId}")
    @Admits(Permission.CHANGE_MAIL)
    public Uni<Void> delete(@RestPath String inboxId, @RestPath String draftId) {
        return inboxes.get(inboxId).chain(inbox -> drafts.delete(Drafts.in(inbox, draftId)));
    }

    @POST
    @Path("/{draftId}/send")
    @Admits(Permission.SEND_MAIL)
    public Uni<AgentSends.Sent> send(
            @RestPath String inboxId, @RestPath String draftId, LabelPatch labels, HttpServerRequest request) {
        return inboxes.get(inboxId)
                .chain(inbox -> sending.send(
                        SendRequest.newBuilder()
                                .setSaved(SavedSend.newBuilder()
                                        .setDraft(Drafts.in(inbox, draftId))
                                        .setLabels(labels.toChange())),
                        request));
    }

    private Uni<SendRequest.Builder> purposeOf(MailboxInfo inbox, NewMessage draft) {
        String answered = Params.text(draft.inReplyTo());
        String forwarded = Params.text(draft.forwardOf());
        if (answered.isEmpty() && forwarded.isEmpty()) {
            return Uni.createFrom().item(draft.toRequest().setFrom(inbox.getAddress()));
        }
        if (!answered.isEmpty() && !forwarded.isEmpty()) {
            throw Refusal.invalid("Give in_reply_to or forward_of, not both.");
        }
        return inboxes.message(inbox, answered + forwarded)
                .map(id -> forwarded.isEmpty()
                        ? draft.answering(id)
                        : draft.toRequest().setForward(id));
    }

    private Uni<AgentDraft> shown(String inboxId, Function<MailboxInfo, Uni<SavedDraft>> step) {
        return inboxes.get(inboxId)
                .chain(inbox -> step.apply(inbox).map(draft -> AgentDraft.of(inbox.getAddress(), draft)));
    }
}
