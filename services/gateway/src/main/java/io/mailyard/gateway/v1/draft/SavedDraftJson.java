package io.mailyard.gateway.v1.draft;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.platform.Times;
import io.mailyard.proto.mailbox.Antecedent;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.wire.EmailJson;
import io.mailyard.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A saved draft. In a list, it comes without its texts. */
public record SavedDraftJson(
        String id,
        String address,
        long version,
        List<String> to,
        List<String> cc,
        List<String> bcc,
        List<String> replyTo,
        String subject,
        String previewText,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String text,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String html,
        List<SavedFileJson> attachments,
        List<String> labels,
        List<EmailJson.HeaderJson> headers,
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

    static SavedDraftJson whole(SavedDraft draft) {
        return of(draft, true);
    }

    static SavedDraftJson listed(SavedDraft draft) {
        return of(draft, false);
    }

    private static SavedDraftJson of(SavedDraft draft, boolean withTexts) {
        Draft content = draft.getContent();
        Antecedent before = draft.getAntecedent();
        return new SavedDraftJson(
                draft.getId(),
                draft.getAddress(),
                draft.getVersion(),
                content.getToList(),
                content.getCcList(),
                content.getBccList(),
                content.getReplyToList(),
                content.getSubject(),
                draft.getPreview(),
                withTexts ? content.getText() : null,
                withTexts ? content.getHtml() : null,
                content.getAttachmentsList().stream()
                        .map(file -> new SavedFileJson(
                                file.getId(),
                                file.getFilename(),
                                file.getContentType(),
                                file.getSize(),
                                Wire.textOrNull(file.getContentId())))
                        .toList(),
                content.getLabelsList(),
                content.getHeadersList().stream()
                        .map(header -> new EmailJson.HeaderJson(header.getName(), header.getValue()))
                        .toList(),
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
