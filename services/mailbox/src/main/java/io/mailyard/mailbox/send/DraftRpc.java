package io.mailyard.mailbox.send;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.mailboxes.ChangeHints;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Callers;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.CountDraftsRequest;
import io.mailyard.proto.mailbox.CountDraftsResponse;
import io.mailyard.proto.mailbox.CreateDraftRequest;
import io.mailyard.proto.mailbox.CreateDraftResponse;
import io.mailyard.proto.mailbox.DeleteDraftRequest;
import io.mailyard.proto.mailbox.DeleteDraftResponse;
import io.mailyard.proto.mailbox.DraftService;
import io.mailyard.proto.mailbox.DraftStatus;
import io.mailyard.proto.mailbox.GetDraftAttachmentRequest;
import io.mailyard.proto.mailbox.GetDraftAttachmentResponse;
import io.mailyard.proto.mailbox.GetDraftRequest;
import io.mailyard.proto.mailbox.GetDraftResponse;
import io.mailyard.proto.mailbox.GetDraftStateRequest;
import io.mailyard.proto.mailbox.GetDraftStateResponse;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.ListDraftsResponse;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import io.mailyard.proto.mailbox.UpdateDraftResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;

/** Saved drafts. A draft is checked as a send would be, so that what is wrong is told to its writer. */
@GrpcService
public record DraftRpc(
        Composer composer,
        DraftRows drafts,
        DraftVersions versions,
        DraftOutcomes outcomes,
        StoredFiles storedFiles,
        Database database,
        Access access,
        SendQueue queue,
        SendSettings settings,
        ChangeHints hints)
        implements DraftService {
    private static final int MAX_REASON = 1_000;

    @Override
    public Uni<CreateDraftResponse> createDraft(CreateDraftRequest request) {
        String clientId = Inputs.label("client_id", request.getClientId());
        return composer.write(request.getMail())
                .call(mail -> request.getMail().hasSendAt()
                        ? queue.checkCanGo(request.getMail().getCaller(), DraftRules.envelopeOf(mail.draft()))
                        : Unis.done())
                .chain(mail -> {
                    SavedDraft.Builder draft = DraftVersions.first(mail).setClientId(clientId);
                    if (request.getMail().hasSendAt()) {
                        draft.setSendAt(DraftVersions.checked(request.getMail().getSendAt()));
                    }
                    return database.transaction(transaction -> versions.edited(
                                    transaction, request.getMail().getCaller(), draft)
                            .invoke(first -> checkNotHeld(request.getMustNotHold(), first))
                            .chain(first -> drafts.create(
                                    transaction, Owner.of(mail.sender().stamp()), first, settings.draftsPerMailbox())));
                })
                .map(draft -> CreateDraftResponse.newBuilder().setDraft(draft).build());
    }

    @Override
    public Uni<ListDraftsResponse> listDrafts(ListDraftsRequest request) {
        return access.select(request.getCaller(), request.getSource())
                .chain(selection -> {
                    if (request.getSource().hasAddress() && selection.owner().mailboxId() == null) {
                        throw Refusal.forbidden("Only a mailbox keeps drafts.");
                    }
                    return drafts.page(selection.owner(), request);
                })
                .map(page -> ListDraftsResponse.newBuilder()
                        .addAllDrafts(page.items())
                        .setMore(page.hasMore())
                        .build());
    }

    @Override
    public Uni<CountDraftsResponse> countDrafts(CountDraftsRequest request) {
        return drafts.countWaiting(Access.owned(request.getCaller()).owner())
                .map(waiting ->
                        CountDraftsResponse.newBuilder().setWaiting(waiting).build());
    }

    @Override
    public Uni<GetDraftResponse> getDraft(GetDraftRequest request) {
        return drafts.get(request.getCaller(), request.getDraft())
                .map(draft -> GetDraftResponse.newBuilder().setDraft(draft).build());
    }

    @Override
    public Uni<GetDraftAttachmentResponse> getDraftAttachment(GetDraftAttachmentRequest request) {
        return drafts.whole(request.getCaller(), request.getDraft())
                .map(draft -> DraftEdits.attachment(draft.getContent(), request.getAttachmentId()))
                .map(file -> GetDraftAttachmentResponse.newBuilder()
                        .setAttachment(file)
                        .build());
    }

    @Override
    public Uni<UpdateDraftResponse> updateDraft(UpdateDraftRequest request) {
        Caller caller = request.getCaller();
        return storedFiles
                .fetched(caller, request.getValues())
                .map(values -> request.toBuilder().setValues(values).build())
                .call(change -> change.hasSendAt()
                        ? drafts.get(caller, change.getDraft())
                                .call(draft -> change.getSendAt().equals(draft.getSendAt())
                                        ? Unis.done()
                                        : queue.checkCanGo(
                                                caller,
                                                DraftRules.envelopeOf(DraftEdits.apply(draft.getContent(), change))))
                        : Unis.done())
                .chain(change -> database.transaction(transaction -> drafts.update(
                        transaction,
                        caller,
                        request.getDraft(),
                        draft -> versions.edited(transaction, caller, draft, changed(draft, change))
                                .invoke(next -> checkNotHeld(
                                        change.getMustNotHold()
                                                && (change.hasSendAt() || draft.getStatus() != next.getStatus()),
                                        next)))))
                .invoke(() -> hints.mailChanged(caller))
                .map(draft -> UpdateDraftResponse.newBuilder().setDraft(draft).build());
    }

    @Override
    public Uni<DeleteDraftResponse> deleteDraft(DeleteDraftRequest request) {
        String reason = request.getReason().strip();
        if (reason.codePointCount(0, reason.length()) > MAX_REASON) {
            throw Refusal.invalid("The field reason can have " + MAX_REASON + " characters.");
        }
        DraftStatus status = Callers.mayApprove(request.getCaller())
                ? DraftStatus.DRAFT_STATUS_REJECTED
                : DraftStatus.DRAFT_STATUS_DELETED;
        return drafts.delete(request.getCaller(), request.getDraft(), status, reason)
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .map(state -> DeleteDraftResponse.newBuilder().setState(state).build());
    }

    @Override
    public Uni<GetDraftStateResponse> getDraftState(GetDraftStateRequest request) {
        return outcomes.stateOf(request.getCaller(), request.getDraft())
                .map(state -> GetDraftStateResponse.newBuilder().setState(state).build());
    }

    private static void checkNotHeld(boolean refused, SavedDraft draft) {
        if (refused && draft.getStatus() == DraftStatus.DRAFT_STATUS_HELD) {
            throw new Refusal(
                    Reason.REASON_RECIPIENT_NOT_ALLOWED,
                    draft.getReason() + " So it cannot be scheduled. Save it without send_at, for its owner to send.");
        }
    }

    private static SavedDraft.Builder changed(SavedDraft draft, UpdateDraftRequest change) {
        if (change.hasOnlyIfVersion() && change.getOnlyIfVersion() != draft.getVersion()) {
            throw DraftRows.changed();
        }
        SavedDraft.Builder changed = draft.toBuilder().setContent(DraftEdits.apply(draft.getContent(), change));
        if (!change.getReplacesSendAt()) {
            return changed;
        }
        if (!change.hasSendAt()) {
            return changed.clearSendAt();
        }
        // An answer that is sent back has its time in milliseconds.
        if (Times.fromProto(change.getSendAt()).toEpochMilli()
                == Times.fromProto(draft.getSendAt()).toEpochMilli()) {
            return changed;
        }
        if (change.hasVersion() && change.getVersion() != draft.getVersion()) {
            throw DraftRows.changed();
        }
        return changed.setSendAt(DraftVersions.checked(change.getSendAt()));
    }
}
