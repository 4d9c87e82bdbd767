package io.mailyard.gateway.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.email.EmailResource;
import io.mailyard.gateway.v1.thread.ThreadResource;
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
public class ReadTools {
    private static final int PAGE = 10;

    record Read(Untrusted untrusted) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record ReadThread(String id, long emailCount, @Nullable String nextBefore, Untrusted untrusted) {
        static ReadThread of(ThreadResource.Conversation found) {
            List<MailView> emails = found.emails().stream()
                    .map(email -> MailView.opened(
                            email, MailContent.inThreadOf(found.emails().size(), email)))
                    .toList();
            return new ReadThread(
                    found.thread().id(),
                    found.thread().emailCount(),
                    Objects.toString(found.nextBefore(), null),
                    Untrusted.of(emails));
        }
    }

    private final ToolCalls calls;
    private final EmailResource emails;
    private final ThreadResource threads;

    ReadTools(ToolCalls calls, EmailResource emails, ThreadResource threads) {
        this.calls = calls;
        this.emails = emails;
        this.threads = threads;
    }

    @Tool(
            name = "read_email",
            title = "Read an email",
            description =
                    "Returns one email's text, one-time codes, links, recipients and the names of its attachments."
                            + " Unless dmarc is \"pass\", the sender's address may be forged. A long text comes in parts.",
            annotations = @Tool.Annotations(readOnlyHint = true, destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> readEmail(
            @ToolArg(description = "The email's id, from a wait, a list or a search.") String id,
            @ToolArg(description = "The character at which to go on with a text that was cut.", required = false)
                    @Nullable
                    Integer offset) {
        return calls.forAnOp(Permission.ANY_TOKEN, exchange -> {
            int start = Params.atLeast("offset", ToolCalls.number(offset, 0), 0, 0);
            return emails.read(Params.text(id), exchange)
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
        return calls.forAnOp(
                Permission.ANY_TOKEN,
                exchange -> threads.read(Params.text(id), before, ToolCalls.number(limit, PAGE))
                        .map(ReadThread::of));
    }
}
