package io.mailyard.gateway.api.mcp;

import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.SendTime;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.SendRequest;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tools that send mail. */
@Singleton
public record SendTools(ToolCalls calls, Sends sends) {
    static final String TO = "The recipients, each an address or \"Name <address>\".";
    static final String TEXT = "The body, as plain text.";
    static final String HTML = "The same body as HTML, if it needs formatting.";
    static final String CC = "Addresses that get a copy.";
    static final String BCC = "Addresses that get a copy, unseen by the others.";
    static final String SEND_AT =
            "Send it then and not now: a time with its offset, such as 2026-01-31T09:00:00+01:00.";
    static final String STATUS =
            " The result's status is sent, which cannot be recalled; scheduled; or held, if a person must approve"
                    + " a recipient first. For the last two, read_draft tells what became of it. Each call sends another.";

    @Tool(
            name = "send_email",
            title = "Send an email",
            description =
                    "Sends a new email from an owned mailbox: see list_inboxes, or create_inbox with owned=true. A"
                            + " disposable address cannot send. To answer an email, use reply." + STATUS,
            annotations = @Tool.Annotations(destructiveHint = true))
    public Uni<ToolResponse> send(
            @ToolArg(description = "The address of the owned mailbox that sends.") String from,
            @ToolArg(description = TO) List<@Nullable String> to,
            @ToolArg(description = "The subject line.") String subject,
            @ToolArg(description = TEXT) String text,
            @ToolArg(description = HTML, required = false) @Nullable String html,
            @ToolArg(description = CC, required = false) @Nullable List<@Nullable String> cc,
            @ToolArg(description = BCC, required = false) @Nullable List<@Nullable String> bcc,
            @ToolArg(description = FileArgument.DESCRIPTION, required = false) @Nullable
                    List<@Nullable FileArgument> attachments,
            @ToolArg(name = "send_at", description = SEND_AT, required = false) @Nullable String sendAt) {
        return submit(
                sendAt,
                () -> Sends.from(from, withFiles(DraftFields.draft(to, cc, bcc, subject, text, html), attachments)));
    }

    @Tool(
            name = "reply",
            title = "Reply to an email",
            description =
                    "Answers an email in its thread, from the owned mailbox that holds it. The subject is taken from that"
                            + " email, and so is the recipient unless to is given." + STATUS,
            annotations = @Tool.Annotations(destructiveHint = true))
    public Uni<ToolResponse> reply(
            @ToolArg(description = "The id of the email to answer.") String id,
            @ToolArg(description = TEXT) String text,
            @ToolArg(description = "True to answer the email's other recipients too.", required = false) @Nullable
                    Boolean all,
            @ToolArg(description = "Recipients in place of the email's sender.", required = false) @Nullable
                    List<@Nullable String> to,
            @ToolArg(description = HTML, required = false) @Nullable String html,
            @ToolArg(description = CC, required = false) @Nullable List<@Nullable String> cc,
            @ToolArg(description = BCC, required = false) @Nullable List<@Nullable String> bcc,
            @ToolArg(description = FileArgument.DESCRIPTION, required = false) @Nullable
                    List<@Nullable FileArgument> attachments,
            @ToolArg(name = "send_at", description = SEND_AT, required = false) @Nullable String sendAt) {
        return submit(
                sendAt,
                () -> Sends.reply(
                        Params.text(id),
                        all,
                        withFiles(DraftFields.draft(to, cc, bcc, null, text, html), attachments)));
    }

    @Tool(
            name = "forward",
            title = "Forward an email",
            description =
                    "Sends an email on, with its text and all its attachments, from the owned mailbox that holds it."
                            + STATUS,
            annotations = @Tool.Annotations(destructiveHint = true))
    public Uni<ToolResponse> forward(
            @ToolArg(description = "The id of the email to forward.") String id,
            @ToolArg(description = TO) List<@Nullable String> to,
            @ToolArg(description = "Your own words, which stand above the email.", required = false) @Nullable
                    String text,
            @ToolArg(description = HTML, required = false) @Nullable String html,
            @ToolArg(description = CC, required = false) @Nullable List<@Nullable String> cc,
            @ToolArg(description = BCC, required = false) @Nullable List<@Nullable String> bcc,
            @ToolArg(description = FileArgument.DESCRIPTION, required = false) @Nullable
                    List<@Nullable FileArgument> attachments,
            @ToolArg(name = "send_at", description = SEND_AT, required = false) @Nullable String sendAt) {
        return submit(
                sendAt,
                () -> Sends.forward(
                        Params.text(id), withFiles(DraftFields.draft(to, cc, bcc, null, text, html), attachments)));
    }

    static Draft withFiles(Draft.Builder draft, @Nullable List<@Nullable FileArgument> files) {
        return draft.addAllAttachments(FileArgument.toAttachments(files)).build();
    }

    /** Models fill an argument that they do not need with "". */
    static @Nullable SendTime timeOf(@Nullable String sendAt) {
        return Params.text(sendAt).isEmpty() ? null : SendTime.parse(Params.text(sendAt));
    }

    private Uni<ToolResponse> submit(@Nullable String sendAt, Supplier<SendRequest.Builder> mail) {
        return calls.free(exchange -> sends.send(Sends.at(timeOf(sendAt), mail.get()), exchange.request()));
    }
}
