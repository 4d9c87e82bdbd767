package io.mailyard.gateway.core;

import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.Draft;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a mail to be written that {@code /v1} and {@code /v0} spell alike. */
public interface DraftBody {
    @Nullable
    List<@Nullable String> to();

    @Nullable
    List<@Nullable String> cc();

    @Nullable
    List<@Nullable String> bcc();

    @Nullable
    List<@Nullable String> replyTo();

    @Nullable
    String subject();

    @Nullable
    String text();

    @Nullable
    String html();

    @Nullable
    List<@Nullable String> labels();

    @Nullable
    Map<String, @Nullable String> headers();

    default Draft.Builder withoutAttachments() {
        return DraftFields.draft(to(), cc(), bcc(), subject(), text(), html())
                .addAllReplyTo(DraftFields.recipients("reply_to", replyTo()))
                .addAllLabels(Params.texts("labels", labels()))
                .addAllHeaders(DraftFields.headers(headers()));
    }
}
