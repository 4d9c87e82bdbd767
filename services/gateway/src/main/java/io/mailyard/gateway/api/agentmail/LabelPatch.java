package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.LabelChange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of an update of a message or a thread, and of sending a draft. */
public record LabelPatch(
        @Nullable List<@Nullable String> addLabels,
        @Nullable List<@Nullable String> removeLabels) {
    LabelChange toChange() {
        return Params.labelChange(addLabels, removeLabels);
    }
}
