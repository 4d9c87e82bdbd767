package io.mailyard.gateway.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.v1.draft.SavedDraftJson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A draft as a model gets it. Empty fields are left out. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record DraftView(
        String id,
        long version,
        String from,
        List<String> to,
        List<String> cc,
        List<String> bcc,
        String subject,
        String preview,
        List<String> attachments,
        List<String> labels,
        @Nullable String threadId,
        String updatedAt) {

    static DraftView of(SavedDraftJson draft) {
        return new DraftView(
                draft.id(),
                draft.version(),
                draft.address(),
                lines(draft.to()),
                lines(draft.cc()),
                lines(draft.bcc()),
                Excerpt.line(draft.subject()),
                Excerpt.line(draft.previewText()),
                lines(draft.attachments().stream()
                        .map(SavedDraftJson.SavedFileJson::filename)
                        .toList()),
                lines(draft.labels()),
                draft.threadId(),
                draft.updatedAt());
    }

    private static List<String> lines(List<String> texts) {
        return texts.stream().map(Excerpt::line).toList();
    }
}
