package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.model.DraftStatuses;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.wire.Wire;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A draft as a model gets it. Empty fields are left out. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record DraftView(
        String id,
        long version,
        String status,
        @Nullable String reason,
        @Nullable String sendAt,
        String from,
        List<String> to,
        List<String> cc,
        List<String> bcc,
        String subject,
        String preview,
        List<String> attachments,
        List<String> labels,
        @Nullable String threadId,
        String updatedAt,
        @JsonUnwrapped @Nullable Texts texts) {
    private static final int ROOM = 8_000;

    /** What only read_draft shows. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Texts(String text, List<File> files, List<String> cut) {}

    record File(String id, String filename, String contentType, long size) {}

    static DraftView of(SavedDraft draft) {
        return of(draft, null);
    }

    /** As it will be sent: a forward's email follows the draft's own words, and the HTML's source comes last. */
    static DraftView whole(SavedDraft draft, int offset) {
        Draft content = draft.getContent();
        String all = Stream.of(
                        content.getText(),
                        draft.getAntecedent().getQuote().getText(),
                        content.getHtml().isEmpty() ? "" : "---------- HTML ----------\n" + content.getHtml())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n\n"));
        Excerpt text = Excerpt.of(all, offset, ROOM);
        List<File> files = content.getAttachmentsList().stream()
                .map(file -> new File(
                        file.getId(),
                        Excerpt.line(file.getFilename()),
                        Excerpt.line(file.getContentType()),
                        file.getSize()))
                .toList();
        return of(
                draft, new Texts(text.text(), files, text.isCut() ? List.of(text.howToGoOn("read_draft")) : List.of()));
    }

    private static DraftView of(SavedDraft draft, @Nullable Texts texts) {
        Draft content = draft.getContent();
        return new DraftView(
                draft.getId(),
                draft.getVersion(),
                DraftStatuses.word(draft.getStatus()),
                Wire.textOrNull(draft.getReason()),
                Wire.timeOrNull(draft.getSendAt()),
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
                Wire.time(draft.getUpdatedAt()),
                texts);
    }

    private static List<String> lines(List<String> texts) {
        return texts.stream().map(Excerpt::line).toList();
    }
}
