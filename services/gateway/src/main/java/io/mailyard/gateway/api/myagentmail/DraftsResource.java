package io.mailyard.gateway.api.myagentmail;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.DraftChange;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.CarriesAttachments;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.gateway.input.RefusesNearMisses;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftRef;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SavedSend;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/inboxes/{id}/drafts")
@Admits(Permission.CHANGE_MAIL)
@RefusesNearMisses
public class DraftsResource {
    @CamelCase
    public record DraftJson(
            String id,
            String inboxId,
            List<String> to,
            List<String> cc,
            List<String> bcc,
            String subject,
            @Nullable String plainBody,
            @Nullable String htmlBody,
            @Nullable String replyToMessageId,
            String createdAt,
            String updatedAt) {
        static DraftJson of(SavedDraft draft) {
            Draft content = draft.getContent();
            return new DraftJson(
                    draft.getId(),
                    draft.getMailboxId(),
                    content.getToList(),
                    content.getCcList(),
                    content.getBccList(),
                    content.getSubject(),
                    Wire.textOrNull(content.getText()),
                    Wire.textOrNull(content.getHtml()),
                    answeredBy(draft),
                    Wire.time(Times.ofPosition(draft.getPosition())),
                    Wire.time(draft.getUpdatedAt()));
        }
    }

    @CamelCase
    public record DraftPatch(
            Patch<List<@Nullable String>> to,
            Patch<List<@Nullable String>> cc,
            Patch<List<@Nullable String>> bcc,
            Patch<List<@Nullable String>> replyTo,
            Patch<String> subject,
            Patch<String> plainBody,
            Patch<String> htmlBody,
            Patch<String> replyToMessageId) {}

    @CamelCase
    public record DraftPage(List<DraftJson> drafts, boolean hasMore) {}

    private final Mailboxes mailboxes;
    private final Drafts drafts;
    private final Writing writing;

    DraftsResource(Mailboxes mailboxes, Drafts drafts, Writing writing) {
        this.mailboxes = mailboxes;
        this.drafts = drafts;
        this.writing = writing;
    }

    @POST
    @CarriesAttachments
    @ResponseStatus(201)
    public Uni<DraftJson> create(@RestPath String id, MailJson draft) {
        return writing.written(id, draft).chain(mail -> drafts.create(mail, "")).map(DraftJson::of);
    }

    @GET
    @Admits(Permission.READ_MAIL)
    public Uni<DraftPage> list(@RestPath String id, @BeanParam OffsetPaging paging) {
        return drafts.list(ListDraftsRequest.newBuilder()
                        .setSource(Source.newBuilder().setMailboxId(id))
                        .setLimit(paging.size())
                        .setOffset(paging.skipped())
                        .setWithTexts(true))
                .map(page -> new DraftPage(
                        page.getDraftsList().stream().map(DraftJson::of).toList(), page.getMore()));
    }

    @GET
    @Path("/{draftId}")
    @Admits(Permission.READ_MAIL)
    public Uni<DraftJson> get(@RestPath String id, @RestPath String draftId) {
        return ref(id, draftId).chain(drafts::get).map(DraftJson::of);
    }

    @PATCH
    @Path("/{draftId}")
    public Uni<DraftJson> update(@RestPath String id, @RestPath String draftId, DraftPatch patch) {
        UpdateDraftRequest.Builder change = new DraftChange()
                .recipients(patch.to(), patch.cc(), patch.bcc(), patch.replyTo())
                .texts(patch.subject(), patch.plainBody(), patch.htmlBody())
                .with(List.of(), null, LabelChange.getDefaultInstance())
                .setMustNotHold(true);
        return ref(id, draftId)
                .call(draft -> patch.replyToMessageId().given()
                        ? drafts.get(draft).invoke(saved -> checkSameAnswer(saved, patch))
                        : Unis.done())
                .chain(draft -> drafts.update(draft, change))
                .map(DraftJson::of);
    }

    @DELETE
    @Path("/{draftId}")
    public Uni<Deleted> delete(@RestPath String id, @RestPath String draftId) {
        return ref(id, draftId).chain(drafts::delete).replaceWith(Deleted.DONE);
    }

    @POST
    @Path("/{draftId}/send")
    @Admits(Permission.SEND_MAIL)
    public Uni<Writing.Sent> send(@RestPath String id, @RestPath String draftId, HttpServerRequest request) {
        return writing.send(
                ref(id, draftId)
                        .map(draft -> SendRequest.newBuilder()
                                .setSaved(SavedSend.newBuilder().setDraft(draft))),
                request);
    }

    private Uni<DraftRef> ref(String inboxId, String draftId) {
        return mailboxes.get(Mailboxes.withId(inboxId)).map(inbox -> Drafts.in(inbox, draftId));
    }

    private static @Nullable String answeredBy(SavedDraft draft) {
        return draft.getAntecedent().getForwarded()
                ? null
                : Wire.textOrNull(draft.getAntecedent().getEmailId());
    }

    private static void checkSameAnswer(SavedDraft draft, DraftPatch patch) {
        if (!Params.text(patch.replyToMessageId().value()).equalsIgnoreCase(Params.text(answeredBy(draft)))) {
            throw Refusal.invalid("A draft's replyToMessageId cannot be changed. Create another draft with it.");
        }
    }
}
