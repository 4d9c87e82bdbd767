package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.DraftStatuses;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.CountDraftsRequest;
import io.mailyard.proto.mailbox.CountDraftsResponse;
import io.mailyard.proto.mailbox.CreateDraftRequest;
import io.mailyard.proto.mailbox.CreateDraftResponse;
import io.mailyard.proto.mailbox.DeleteDraftRequest;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.DraftRef;
import io.mailyard.proto.mailbox.DraftService;
import io.mailyard.proto.mailbox.DraftState;
import io.mailyard.proto.mailbox.GetDraftAttachmentRequest;
import io.mailyard.proto.mailbox.GetDraftAttachmentResponse;
import io.mailyard.proto.mailbox.GetDraftRequest;
import io.mailyard.proto.mailbox.GetDraftResponse;
import io.mailyard.proto.mailbox.GetDraftStateRequest;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.ListDraftsResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import io.mailyard.proto.mailbox.UpdateDraftResponse;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The draft calls that the APIs share, for the current request's caller. */
@Singleton
public record Drafts(CurrentCaller current, DraftService service) {
    /** What a draft waits for, or what became of it. */
    public record State(
            String id,
            String status,
            @Nullable String reason,
            @Nullable String emailId,
            @Nullable String sendAt,
            String updatedAt) {
        static State of(DraftState state) {
            return new State(
                    state.getId(),
                    DraftStatuses.word(state.getStatus()),
                    Wire.textOrNull(state.getReason()),
                    Wire.textOrNull(state.getEmailId()),
                    Wire.timeOrNull(state.getSendAt()),
                    Wire.time(state.getUpdatedAt()));
        }
    }

    public static DraftRef withId(String id) {
        return DraftRef.newBuilder().setId(id).build();
    }

    /** What leads on to the next page. Null on the last. */
    public static @Nullable Long next(ListDraftsResponse page) {
        return page.getMore() ? page.getDrafts(page.getDraftsCount() - 1).getPosition() : null;
    }

    public static DraftRef in(MailboxInfo mailbox, String id) {
        return DraftRef.newBuilder().setId(id).setMailboxId(mailbox.getId()).build();
    }

    public Uni<SavedDraft> create(SendRequest.Builder mail, String clientId) {
        return create(mail, CreateDraftRequest.newBuilder().setClientId(clientId));
    }

    public Uni<SavedDraft> create(SendRequest.Builder mail, CreateDraftRequest.Builder request) {
        return service.createDraft(
                        request.setMail(mail.setCaller(current.caller())).build())
                .map(CreateDraftResponse::getDraft);
    }

    public Uni<ListDraftsResponse> list(
            Source source, @Nullable String before, @Nullable String limit, List<String> labels) {
        ListDraftsRequest.Builder request = ListDraftsRequest.newBuilder()
                .setSource(source)
                .addAllLabels(Params.labelled(labels).getLabelsList())
                .setLimit(Params.pageSize(limit));
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return list(request);
    }

    public Uni<ListDraftsResponse> list(ListDraftsRequest.Builder request) {
        return service.listDrafts(request.setCaller(current.caller()).build());
    }

    public Uni<SavedDraft> get(DraftRef draft) {
        return service.getDraft(GetDraftRequest.newBuilder()
                        .setCaller(current.caller())
                        .setDraft(draft)
                        .build())
                .map(GetDraftResponse::getDraft);
    }

    public Uni<DraftAttachment> attachment(DraftRef draft, String id) {
        return attachment(current.caller(), draft, id);
    }

    public Uni<DraftAttachment> attachment(Caller caller, DraftRef draft, String id) {
        return service.getDraftAttachment(GetDraftAttachmentRequest.newBuilder()
                        .setCaller(caller)
                        .setDraft(draft)
                        .setAttachmentId(id)
                        .build())
                .map(GetDraftAttachmentResponse::getAttachment);
    }

    public Uni<SavedDraft> update(DraftRef draft, UpdateDraftRequest.Builder change) {
        return service.updateDraft(
                        change.setCaller(current.caller()).setDraft(draft).build())
                .map(UpdateDraftResponse::getDraft);
    }

    public Uni<Void> delete(DraftRef draft) {
        return reject(draft, "").replaceWithVoid();
    }

    public Uni<State> reject(DraftRef draft, String reason) {
        return service.deleteDraft(DeleteDraftRequest.newBuilder()
                        .setCaller(current.caller())
                        .setDraft(draft)
                        .setReason(reason)
                        .build())
                .map(deleted -> State.of(deleted.getState()));
    }

    public Uni<State> state(DraftRef draft) {
        return service.getDraftState(GetDraftStateRequest.newBuilder()
                        .setCaller(current.caller())
                        .setDraft(draft)
                        .build())
                .map(found -> State.of(found.getState()));
    }

    public Uni<Long> countWaiting() {
        return service.countDrafts(CountDraftsRequest.newBuilder()
                        .setCaller(current.caller())
                        .build())
                .map(CountDraftsResponse::getWaiting);
    }
}
