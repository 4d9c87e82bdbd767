package io.mailyard.gateway.mcp;

import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.email.EmailResource;
import io.mailyard.platform.Refusal;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Singleton
public class LabelTool {
    record Labelled(String id, List<String> labels, boolean read) {}

    private final ToolCalls calls;
    private final EmailResource emails;

    LabelTool(ToolCalls calls, EmailResource emails) {
        this.calls = calls;
        this.emails = emails;
    }

    @Tool(
            name = "label_email",
            title = "Label an email",
            description =
                    "Adds and removes an email's labels, to keep track of what has been dealt with. Removing \"unread\" marks it as read. list_emails filters by label.",
            annotations = @Tool.Annotations(destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> label(
            @ToolArg(description = "The email's id.") String id,
            @ToolArg(description = "Labels to add.", required = false) @Nullable List<@Nullable String> add,
            @ToolArg(description = "Labels to remove.", required = false) @Nullable List<@Nullable String> remove) {
        return calls.free(Permission.ANY_TOKEN, exchange -> {
            if (add == null && remove == null) {
                throw Refusal.invalid("Give add or remove.");
            }
            return emails.mark(Params.text(id), new EmailResource.EmailPatch(null, add, remove))
                    .map(email -> new Labelled(
                            email.id(),
                            email.labels().stream().map(Excerpt::line).toList(),
                            email.read()));
        });
    }
}
