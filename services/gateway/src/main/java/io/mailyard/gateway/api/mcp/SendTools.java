package io.mailyard.gateway.api.mcp;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tools that send mail. */
@Singleton
public record SendTools(ToolCalls calls, Sends sends) {
    static final String TEXT = "The body, as plain text.";
    static final String HTML = "The same body as HTML, if it needs formatting.";
    static final String CC = "Addresses that get a copy.";
    static final String BCC = "Addresses that get a copy, unseen by the others.";

    @Tool(
            name = "send_email",
            title = "Send an email",
            description =
                    "Sends a new email from an owned mailbox: see list_inboxes, or create_inbox with owned=true. A"
                            + " disposable address cannot send. The email is queued at once and cannot be recalled, and each"
                            + " call sends another. To answer an email, use reply.",
            annotations = @Tool.Annotations(destructiveHint = true))
    public Uni<ToolResponse> send(
            @ToolArg(description = "The address of the owned mailbox that sends.") String from,
            @ToolArg(description = "The recipients, each an address or \"Name <address>\".") List<@Nullable String> to,
            @ToolArg(description = "The subject line.") String subject,
            @ToolArg(description = TEXT) String text,
            @ToolArg(description = HTML, required = false) @Nullable String html,
            @ToolArg(description = CC, required = false) @Nullable List<@Nullable String> cc,
            @ToolArg(description = BCC, required = false) @Nullable List<@Nullable String> bcc) {
        return calls.free(
                Permission.SEND_MAIL,
                exchange -> sends.send(
                        Sends.from(
                                from,
                                DraftFields.draft(to, cc, bcc, Params.required("subject", subject), text, html)
                                        .build()),
                        exchange.request()));
    }

    @Tool(
            name = "reply",
            title = "Reply to an email",
            description = "Answers an email in its thread, from the owned mailbox that holds it. The recipient and the"
                    + " subject are taken from that email. The reply is queued at once and cannot be recalled, and each"
                    + " call sends another.",
            annotations = @Tool.Annotations(destructiveHint = true))
    public Uni<ToolResponse> reply(
            @ToolArg(description = "The id of the email to answer.") String id,
            @ToolArg(description = TEXT) String text,
            @ToolArg(description = "True to answer the email's other recipients too.", required = false) @Nullable
                    Boolean all,
            @ToolArg(description = HTML, required = false) @Nullable String html,
            @ToolArg(description = CC, required = false) @Nullable List<@Nullable String> cc,
            @ToolArg(description = BCC, required = false) @Nullable List<@Nullable String> bcc) {
        return calls.free(Permission.SEND_MAIL, exchange -> {
            DraftFields.checkReply(text, html, null);
            return sends.send(
                    Sends.reply(
                            Params.text(id),
                            all,
                            DraftFields.draft(null, cc, bcc, null, text, html).build()),
                    exchange.request());
        });
    }
}
