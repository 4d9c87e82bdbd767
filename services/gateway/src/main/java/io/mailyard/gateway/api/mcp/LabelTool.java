package io.mailyard.gateway.api.mcp;

import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Singleton
public record LabelTool(ToolCalls calls, Emails emails) {
    record Labelled(String id, List<String> labels, boolean read) {}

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
        return calls.free(exchange -> {
            if (add == null && remove == null) {
                throw Refusal.invalid("Give add or remove.");
            }
            return emails.label(Params.text(id), Params.labelChange(add, remove))
                    .map(email -> new Labelled(
                            email.getId(),
                            email.getLabelsList().stream().map(Excerpt::line).toList(),
                            email.getRead()));
        });
    }
}
