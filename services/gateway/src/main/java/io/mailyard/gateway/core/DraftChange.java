package io.mailyard.gateway.core;

import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers an update of a draft. A field that is absent is left as it is, and a null clears it. */
public final class DraftChange {
    private final UpdateDraftRequest.Builder request = UpdateDraftRequest.newBuilder();

    public DraftChange recipients(
            Patch<List<@Nullable String>> to,
            Patch<List<@Nullable String>> cc,
            Patch<List<@Nullable String>> bcc,
            Patch<List<@Nullable String>> replyTo) {
        Draft.Builder values = request.getValuesBuilder();
        replace("to", to, () -> values.addAllTo(DraftFields.recipients("to", to.value())));
        replace("cc", cc, () -> values.addAllCc(DraftFields.recipients("cc", cc.value())));
        replace("bcc", bcc, () -> values.addAllBcc(DraftFields.recipients("bcc", bcc.value())));
        replace("reply_to", replyTo, () -> values.addAllReplyTo(DraftFields.recipients("reply_to", replyTo.value())));
        return this;
    }

    public DraftChange texts(Patch<String> subject, Patch<String> text, Patch<String> html) {
        Draft.Builder values = request.getValuesBuilder();
        replace("subject", subject, () -> values.setSubject(Objects.toString(subject.value(), "")));
        replace("text", text, () -> values.setText(Objects.toString(text.value(), "")));
        replace("html", html, () -> values.setHtml(Objects.toString(html.value(), "")));
        return this;
    }

    public DraftChange sendAt(Patch<SendTime> time) {
        request.setReplacesSendAt(time.given());
        Optional.ofNullable(time.value()).map(SendTime::toProto).ifPresent(request::setSendAt);
        return this;
    }

    public UpdateDraftRequest.Builder with(
            List<DraftAttachment> added, @Nullable List<@Nullable String> removed, LabelChange labels) {
        request.getValuesBuilder().addAllAttachments(added);
        return request.addAllRemoveAttachments(Params.texts("remove_attachments", removed))
                .setLabels(labels);
    }

    private void replace(String field, Patch<?> patch, Runnable set) {
        if (patch.given()) {
            request.addReplaced(field);
            set.run();
        }
    }
}
