package io.mailyard.gateway.mcp;

import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.send.AnswerResource;
import io.mailyard.gateway.v1.send.DraftJson;
import io.mailyard.gateway.v1.send.SendResource;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tools that send mail. */
@Singleton
public class SendTools {
    static final String TEXT = "The body, as plain text.";
    static final String HTML = "The same body as HTML, if it needs formatting.";
    static final String CC = "Addresses that get a copy.";
    static final String BCC = "Addresses that get a copy, unseen by the others.";

    private final ToolCalls calls;
    private final SendResource sends;
    private final AnswerResource answers;

    SendTools(ToolCalls calls, SendResource sends, AnswerResource answers) {
        this.calls = calls;
        this.sends = sends;
        this.answers = answers;
    }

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
        DraftJson draft = new DraftJson(to, cc, bcc, null, subject, text, html, null, null, null, null, null);
        return calls.free(Permission.READ_MAIL, exchange -> sends.send(from, draft, exchange.request()));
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
        DraftJson draft = new DraftJson(null, cc, bcc, null, null, text, html, null, null, null, null, all);
        return calls.free(Permission.READ_MAIL, exchange -> answers.reply(Params.text(id), draft, exchange.request()));
    }
}
