package io.mailyard.mailbox.send;

import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.CreateDraftRequest;
import io.mailyard.proto.mailbox.CreateDraftResponse;
import io.mailyard.proto.mailbox.DeleteDraftRequest;
import io.mailyard.proto.mailbox.DeleteDraftResponse;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.DraftService;
import io.mailyard.proto.mailbox.GetDraftAttachmentRequest;
import io.mailyard.proto.mailbox.GetDraftAttachmentResponse;
import io.mailyard.proto.mailbox.GetDraftRequest;
import io.mailyard.proto.mailbox.GetDraftResponse;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.ListDraftsResponse;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import io.mailyard.proto.mailbox.UpdateDraftResponse;
import io.mailyard.routing.MailLimits;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Saved drafts. A draft is checked as a send would be, so that what is wrong is told to its writer. */
@GrpcService
public record DraftRpc(Composer composer, DraftRows drafts, Access access, MailLimits limits, SendSettings settings)
        implements DraftService {
    @Override
    public Uni<CreateDraftResponse> createDraft(CreateDraftRequest request) {
        String clientId = Inputs.label("client_id", request.getClientId());
        return composer.write(request.getMail())
                .chain(mail -> {
                    Recipient stamp = mail.sender().stamp();
                    if (stamp.getMailboxId().isEmpty()) {
                        throw Refusal.forbidden("Only a mailbox keeps drafts. Make one: POST /v1/me/mailboxes.");
                    }
                    SavedDraft.Builder draft = SavedDraft.newBuilder()
                            .setId(Ids.next().toString())
                            .setMailboxId(stamp.getMailboxId())
                            .setAddress(mail.sender().from().email())
                            .setClientId(clientId)
                            .setPosition(ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
                    if (!mail.antecedent().getEmailId().isEmpty()) {
                        draft.setAntecedent(mail.antecedent());
                    }
                    return drafts.create(
                            Owner.of(stamp),
                            revised(request.getMail().getCaller(), draft, mail.draft()),
                            settings.draftsPerMailbox());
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
        return drafts.update(
                        request.getCaller(),
                        request.getDraft(),
                        draft -> revised(
                                request.getCaller(), draft.toBuilder(), DraftEdits.apply(draft.getContent(), request)))
                .map(draft -> UpdateDraftResponse.newBuilder().setDraft(draft).build());
    }

    @Override
    public Uni<DeleteDraftResponse> deleteDraft(DeleteDraftRequest request) {
        return drafts.delete(request.getCaller(), request.getDraft())
                .replaceWith(DeleteDraftResponse.getDefaultInstance());
    }

    /** The next version of a draft. It is kept for as long as the plan keeps mail. */
    private SavedDraft revised(Caller caller, SavedDraft.Builder draft, Draft content) {
        DraftRules.check(content, limits);
        Instant now = Instant.now();
        Draft.Builder kept = content.toBuilder().clearLabels().addAllLabels(Labels.of(content.getLabelsList()));
        for (DraftAttachment.Builder file : kept.getAttachmentsBuilderList()) {
            file.setContentType(DraftRules.file(file.build()).contentType())
                    .setSize(file.getData().size())
                    .setId(file.getId().isEmpty() ? Ids.next().toString() : file.getId());
        }
        draft.setContent(kept)
                .setPreview(DraftEdits.preview(content))
                .setVersion(draft.getVersion() + 1)
                .setUpdatedAt(Times.toProto(now))
                .clearExpiresAt();
        if (caller.getPlan().hasLongestRetentionSeconds()) {
            draft.setExpiresAt(Times.toProto(now.plusSeconds(caller.getPlan().getLongestRetentionSeconds())));
        }
        return draft.build();
    }
}
