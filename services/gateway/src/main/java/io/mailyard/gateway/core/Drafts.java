package io.mailyard.gateway.core;

import io.mailyard.gateway.admission.Call;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.mailbox.CreateDraftRequest;
import io.mailyard.proto.mailbox.CreateDraftResponse;
import io.mailyard.proto.mailbox.DeleteDraftRequest;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.DraftRef;
import io.mailyard.proto.mailbox.GetDraftAttachmentRequest;
import io.mailyard.proto.mailbox.GetDraftAttachmentResponse;
import io.mailyard.proto.mailbox.GetDraftRequest;
import io.mailyard.proto.mailbox.GetDraftResponse;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.ListDraftsResponse;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import io.mailyard.proto.mailbox.UpdateDraftResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** The draft calls that the APIs share, for the current request's caller. */
@Singleton
public final class Drafts {
    private final Call call;
    private final Stubs stubs;

    Drafts(Call call, Stubs stubs) {
        this.call = call;
        this.stubs = stubs;
    }

    public Uni<SavedDraft> create(SendRequest.Builder mail, String clientId) {
        return stubs.drafts()
                .createDraft(CreateDraftRequest.newBuilder()
                        .setMail(mail.setCaller(call.caller()))
                        .setClientId(clientId)
                        .build())
                .map(CreateDraftResponse::getDraft);
    }

    public Uni<ListDraftsResponse> list(ListDraftsRequest.Builder request) {
        return stubs.drafts().listDrafts(request.setCaller(call.caller()).build());
    }

    public Uni<SavedDraft> get(DraftRef draft) {
        return stubs.drafts()
                .getDraft(GetDraftRequest.newBuilder()
                        .setCaller(call.caller())
                        .setDraft(draft)
                        .build())
                .map(GetDraftResponse::getDraft);
    }

    public Uni<DraftAttachment> attachment(DraftRef draft, String id) {
        return stubs.drafts()
                .getDraftAttachment(GetDraftAttachmentRequest.newBuilder()
                        .setCaller(call.caller())
                        .setDraft(draft)
                        .setAttachmentId(id)
                        .build())
                .map(GetDraftAttachmentResponse::getAttachment);
    }

    public Uni<SavedDraft> update(DraftRef draft, UpdateDraftRequest.Builder change) {
        return stubs.drafts()
                .updateDraft(change.setCaller(call.caller()).setDraft(draft).build())
                .map(UpdateDraftResponse::getDraft);
    }

    public Uni<Void> delete(DraftRef draft) {
        return stubs.drafts()
                .deleteDraft(DeleteDraftRequest.newBuilder()
                        .setCaller(call.caller())
                        .setDraft(draft)
                        .build())
                .replaceWithVoid();
    }
}
