package io.mailyard.mailbox.send;

import com.google.protobuf.Descriptors;
import io.mailyard.mailbox.content.Labels;
import io.mailyard.mime.html.RenderedHtml;
import io.mailyard.model.Ids;
import io.mailyard.model.Texts;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import java.util.List;

/** What an update does to a draft's content. */
final class DraftEdits {
    private static final int PREVIEW_CHARS = 200;
    private static final int ENOUGH_FOR_A_PREVIEW = 20_000;

    private DraftEdits() {}

    static Draft apply(Draft draft, UpdateDraftRequest change) {
        Draft.Builder edited = draft.toBuilder();
        for (String name : change.getReplacedList()) {
            Descriptors.FieldDescriptor field = Draft.getDescriptor().findFieldByName(name);
            edited.setField(field, change.getValues().getField(field));
        }
        List<DraftAttachment> removed = change.getRemoveAttachmentsList().stream()
                .map(id -> attachment(draft, id))
                .toList();
        return edited.clearAttachments()
                .addAllAttachments(draft.getAttachmentsList().stream()
                        .filter(file -> !removed.contains(file))
                        .toList())
                .addAllAttachments(change.getValues().getAttachmentsList())
                .clearLabels()
                .addAllLabels(Labels.changed(draft.getLabelsList(), change.getLabels()))
                .build();
    }

    static DraftAttachment attachment(Draft draft, String id) {
        return draft.getAttachmentsList().stream()
                .filter(file -> file.getId().equalsIgnoreCase(id.strip()))
                .findFirst()
                .orElseThrow(() -> Ids.unknown("attachment"));
    }

    static String preview(Draft draft) {
        String text = draft.getText().isEmpty()
                ? RenderedHtml.of(Texts.start(draft.getHtml(), ENOUGH_FOR_A_PREVIEW))
                        .text()
                : Texts.start(draft.getText(), ENOUGH_FOR_A_PREVIEW);
        return Texts.start(text.replaceAll("\\s+", " ").strip(), PREVIEW_CHARS);
    }
}
