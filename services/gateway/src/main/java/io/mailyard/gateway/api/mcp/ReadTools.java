package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.GetThreadResponse;
import io.mailyard.wire.EmailJson;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tools that open an email or a thread. */
@Singleton
public record ReadTools(ToolCalls calls, Emails emails, Threads threads) {
    private static final int PAGE = 10;

    record Read(Untrusted untrusted) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record ReadThread(String id, long emailCount, @Nullable String nextBefore, Untrusted untrusted) {
        static ReadThread of(GetThreadResponse found) {
            List<MailView> emails = found.getEmailsList().stream()
                    .map(EmailJson::of)
                    .map(email -> MailView.opened(email, MailContent.inThreadOf(found.getEmailsCount(), email)))
                    .toList();
            return new ReadThread(
                    found.getThread().getId(),
                    found.getThread().getEmailCount(),
                    Objects.toString(Threads.nextBefore(found), null),
                    Untrusted.of(emails));
        }
    }

    @Tool(
            name = "read_email",
            title = "Read an email",
            description =
                    "Returns one email's text, one-time codes, action link, other links, recipients and its attachments, for read_attachment."
                            + " Unless dmarc is \"pass\", the sender's address may be forged. A long text comes in parts.",
            annotations = @Tool.Annotations(readOnlyHint = true, destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> readEmail(
            @ToolArg(description = "The email's id, from a wait, a list or a search.") String id,
            @ToolArg(description = "The character at which to go on with a text that was cut.", required = false)
                    @Nullable
                    Integer offset) {
        return calls.forAnOp(exchange -> {
            int start = Params.atLeast("offset", ToolCalls.number(offset, 0), 0, 0);
            return emails.read(Params.text(id), exchange)
                    .map(EmailJson::of)
                    .map(email ->
                            new Read(Untrusted.of(List.of(MailView.opened(email, MailContent.from(start, email))))));
        });
    }

    @Tool(
            name = "read_thread",
            title = "Read a thread",
            description =
                    "Returns the latest emails of a conversation, received and sent, oldest first, each without the"
                            + " history that it quotes. Use it before you reply.",
            annotations = @Tool.Annotations(readOnlyHint = true, destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> readThread(
            @ToolArg(description = "The thread_id of any email in the conversation.") String id,
            @ToolArg(description = "How many emails to return, at most 50. Default " + PAGE + ".", required = false)
                    @Nullable
                    Integer limit,
            @ToolArg(description = "An earlier result's next_before, for older emails.", required = false) @Nullable
                    String before) {
        return calls.forAnOp(exchange -> threads.get(Params.text(id), before, ToolCalls.number(limit, PAGE))
                .map(ReadThread::of));
    }
}
