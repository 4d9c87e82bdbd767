package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.SavedDraft;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads drafts for this API, in one inbox or in all that the caller has. A null inbox stands for all. */
@Singleton
public record AgentDrafts(AgentInboxes inboxes, Mailboxes mailboxes, Drafts drafts, Links links) {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record DraftPage(int count, int limit, @Nullable String nextPageToken, List<AgentDraft> drafts) {}

    Uni<DraftPage> page(
            @Nullable String inboxId,
            Paging paging,
            List<String> labels,
            @Nullable String before,
            @Nullable String after) {
        ListDraftsRequest.Builder request = ListDraftsRequest.newBuilder()
                .addAllLabels(ListFilters.values(labels))
                .setBefore(paging.below(before))
                .setAfter(paging.above(after))
                .setOldestFirst(paging.ascending())
                .setLimit(paging.limit());
        return inboxes.mailOf(inboxId)
                .chain(source -> drafts.list(request.setSource(source)))
                .chain(page -> shown(page.getDraftsList())
                        .map(shown -> new DraftPage(
                                shown.size(),
                                paging.limit(),
                                Paging.token(Drafts.next(page)),
                                shown.stream().map(AgentDraft::listed).toList())));
    }

    Uni<AgentDraft> get(@Nullable String inboxId, String draftId) {
        return find(inboxId, draftId).chain(draft -> shown(List.of(draft))).map(shown -> shown.get(0));
    }

    Uni<Links.AttachmentLink> attachment(
            @Nullable String inboxId, String draftId, String attachmentId, HttpServerRequest request) {
        return find(inboxId, draftId).map(draft -> links.toAttachment(draft, attachmentId, request));
    }

    private Uni<SavedDraft> find(@Nullable String inboxId, String draftId) {
        return inboxId == null
                ? drafts.get(Drafts.withId(draftId))
                : inboxes.get(inboxId).chain(inbox -> drafts.get(Drafts.in(inbox, draftId)));
    }

    // A draft's own address may have a tag, or be its mailbox's second one.
    private Uni<List<AgentDraft>> shown(List<SavedDraft> saved) {
        return mailboxes
                .addressesOf(saved.stream().map(SavedDraft::getMailboxId))
                .map(addresses -> saved.stream()
                        .map(draft ->
                                AgentDraft.of(addresses.getOrDefault(draft.getMailboxId(), draft.getAddress()), draft))
                        .toList());
    }
}
