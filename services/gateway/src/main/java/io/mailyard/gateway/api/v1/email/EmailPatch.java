package io.mailyard.gateway.api.v1.email;

import io.mailyard.gateway.input.Params;
import io.mailyard.model.Marks;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.LabelChange;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record EmailPatch(
        @Nullable Boolean read,
        @Nullable Boolean starred,
        @Nullable List<@Nullable String> addLabels,
        @Nullable List<@Nullable String> removeLabels) {
    public boolean isEmpty() {
        return read == null && starred == null && addLabels == null && removeLabels == null;
    }

    /** A label that is added by name wins over the star of an email that is sent back as it was read. */
    public LabelChange toChange() {
        if (isEmpty()) {
            throw Refusal.invalid("The field read is required, unless starred, add_labels or remove_labels is given.");
        }
        LabelChange named = Params.labelChange(addLabels, removeLabels);
        return Marks.change(read, named.getAddList().contains(Marks.STARRED) ? null : starred)
                .mergeFrom(named)
                .build();
    }
}
