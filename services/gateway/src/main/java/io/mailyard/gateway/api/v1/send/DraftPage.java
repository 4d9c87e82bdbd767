package io.mailyard.gateway.api.v1.send;

import io.mailyard.gateway.core.Drafts;
import io.mailyard.proto.mailbox.ListDraftsResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page of drafts. {@code nextBefore} leads on to older ones, and is null when there are none. */
public record DraftPage(
        List<SavedDraftJson> drafts, @Nullable Long nextBefore) {
    static DraftPage of(ListDraftsResponse page) {
        return new DraftPage(
                page.getDraftsList().stream().map(SavedDraftJson::listed).toList(), Drafts.next(page));
    }
}
