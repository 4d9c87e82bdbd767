package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.wire.Wire;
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
    static DraftView of(SavedDraft draft) {
        Draft content = draft.getContent();
        return new DraftView(
                draft.getId(),
                draft.getVersion(),
                draft.getAddress(),
                lines(content.getToList()),
                lines(content.getCcList()),
                lines(content.getBccList()),
                Excerpt.line(content.getSubject()),
                Excerpt.line(draft.getPreview()),
                lines(content.getAttachmentsList().stream()
                        .map(DraftAttachment::getFilename)
                        .toList()),
                lines(content.getLabelsList()),
                Wire.textOrNull(draft.getAntecedent().getThreadId()),
                Wire.time(draft.getUpdatedAt()));
    }

    private static List<String> lines(List<String> texts) {
        return texts.stream().map(Excerpt::line).toList();
    }
}
