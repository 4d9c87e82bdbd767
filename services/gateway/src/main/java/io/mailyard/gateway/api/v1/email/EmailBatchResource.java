package io.mailyard.gateway.api.v1.email;

import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Admits(Permission.CHANGE_MAIL)
public class EmailBatchResource {
    private static final int MOST = 500;

    public record BatchPatch(
            @Nullable List<@Nullable String> ids,
            @Nullable Boolean read,
            @Nullable Boolean starred,
            @Nullable List<@Nullable String> addLabels,
            @Nullable List<@Nullable String> removeLabels) {}

    public record Changed(List<SummaryJson> emails, List<String> notFound) {}

    private final Emails emails;

    EmailBatchResource(Emails emails) {
        this.emails = emails;
    }

    @PATCH
    @Path("/me/messages")
    public Uni<Changed> mark(BatchPatch patch) {
        List<String> ids = Params.batch("ids", Params.texts("ids", patch.ids()), MOST);
        LabelChange change =
                new EmailPatch(patch.read(), patch.starred(), patch.addLabels(), patch.removeLabels()).toChange();
        return emails.labelAll(ids, change).map(changed -> {
            Set<String> found = changed.stream().map(EmailSummary::getId).collect(Collectors.toSet());
            return new Changed(
                    SummaryJson.of(changed),
                    ids.stream()
                            .filter(id -> !found.contains(id.toLowerCase(Locale.ROOT)))
                            .toList());
        });
    }
}
