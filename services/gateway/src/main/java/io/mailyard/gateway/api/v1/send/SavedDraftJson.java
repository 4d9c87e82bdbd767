package io.mailyard.gateway.api.v1.send;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.DraftStatuses;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.Antecedent;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.wire.Wire;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A saved draft. In a list, it comes without its texts. */
public record SavedDraftJson(
        String id,
        String address,
        long version,
        String status,
        @Nullable String reason,
        @Nullable String sendAt,
        List<String> to,
        List<String> cc,
        List<String> bcc,
        List<String> replyTo,
        String subject,
        String previewText,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String text,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String html,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ForwardedJson forwarded,
        List<SavedFileJson> attachments,
        List<String> labels,
        Map<String, String> headers,
        boolean automated,
        @Nullable String inReplyTo,
        List<String> references,
        @Nullable String replyToId,
        @Nullable String forwardOfId,
        @Nullable String threadId,
        String createdAt,
        String updatedAt,
        @Nullable String expiresAt) {
    public record SavedFileJson(
            String id,
            String filename,
            String contentType,
            long size,
            @Nullable String contentId) {}

    /** What a forward sends below the draft's own text and HTML. */
    public record ForwardedJson(String text, String html) {}

    static SavedDraftJson whole(SavedDraft draft) {
        return of(draft, true);
    }

    static SavedDraftJson listed(SavedDraft draft) {
        return of(draft, false);
    }

    private static SavedDraftJson of(SavedDraft draft, boolean withTexts) {
        Draft content = draft.getContent();
        Antecedent before = draft.getAntecedent();
        Map<String, String> headers = new LinkedHashMap<>();
        content.getHeadersList().forEach(header -> headers.put(header.getName(), header.getValue()));
        return new SavedDraftJson(
                draft.getId(),
                draft.getAddress(),
                draft.getVersion(),
                DraftStatuses.word(draft.getStatus()),
                Wire.textOrNull(draft.getReason()),
                Wire.timeOrNull(draft.getSendAt()),
                content.getToList(),
                content.getCcList(),
                content.getBccList(),
                content.getReplyToList(),
                content.getSubject(),
                draft.getPreview(),
                withTexts ? content.getText() : null,
                withTexts ? content.getHtml() : null,
                before.hasQuote()
                        ? new ForwardedJson(
                                before.getQuote().getText(), before.getQuote().getHtml())
                        : null,
                content.getAttachmentsList().stream()
                        .map(file -> new SavedFileJson(
                                file.getId(),
                                file.getFilename(),
                                file.getContentType(),
                                file.getSize(),
                                Wire.textOrNull(file.getContentId())))
                        .toList(),
                content.getLabelsList(),
                headers,
                content.getAutomated(),
                Wire.textOrNull(before.getInReplyTo()),
                before.getReferencesList(),
                before.getForwarded() ? null : Wire.textOrNull(before.getEmailId()),
                before.getForwarded() ? before.getEmailId() : null,
                Wire.textOrNull(before.getThreadId()),
                Wire.time(Times.ofPosition(draft.getPosition())),
                Wire.time(draft.getUpdatedAt()),
                Wire.timeOrNull(draft.getExpiresAt()));
    }
}
