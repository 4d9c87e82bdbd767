package io.mailyard.gateway.v1.draft;

import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.inbox.WaitParams;
import io.mailyard.gateway.wait.Cursor;
import io.mailyard.proto.mailbox.ListDraftsRequest;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lists of drafts differ only in their source. */
@Singleton
public final class DraftPages {
    /** A page of drafts. {@code nextBefore} leads on to older ones, and is null when there are none. */
    public record DraftPage(
            List<SavedDraftJson> drafts, @Nullable Long nextBefore) {}

    private final Drafts drafts;

    DraftPages(Drafts drafts) {
        this.drafts = drafts;
    }

    Uni<DraftPage> of(Source source, @Nullable String before, @Nullable String limit, List<String> labels) {
        ListDraftsRequest.Builder request = ListDraftsRequest.newBuilder()
                .setSource(source)
                .addAllLabels(Params.labelled(labels).getLabelsList())
                .setLimit(Params.limit(limit, WaitParams.DEFAULT_PAGE, WaitParams.MAX_PAGE));
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return drafts.list(request)
                .map(page -> new DraftPage(
                        page.getDraftsList().stream()
                                .map(SavedDraftJson::listed)
                                .toList(),
                        page.getMore()
                                ? page.getDrafts(page.getDraftsCount() - 1).getPosition()
                                : null));
    }
}
