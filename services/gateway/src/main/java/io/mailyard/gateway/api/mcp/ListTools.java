package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.wire.SummaryJson;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tools that find emails, and show a preview of each. */
@Singleton
public record ListTools(ToolCalls calls, Inboxes inboxes) {
    private static final int PAGE = 10;
    private static final String LIMIT = "How many to return, at most 50. Default " + PAGE + ".";

    static final String SMTP_USER = "In test mode: only mail whose sender logged in under this user name.";

    record Listed(long total, int offset, Untrusted untrusted) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Found(@Nullable String nextBefore, @Nullable String note, Untrusted untrusted) {}

    @Tool(
            name = "list_emails",
            title = "List emails",
            description =
                    "Lists the emails of one inbox, newest first, each with its id, sender, subject, one-time codes"
                            + " and a preview. It does not wait: for mail that is still to come, use wait_for_email. For an"
                            + " email's text and links, pass its id to read_email.",
            annotations = @Tool.Annotations(readOnlyHint = true, destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> list(
            @ToolArg(description = "The inbox's address.") String address,
            @ToolArg(
                            description = "\"in\" for received mail, \"out\" for sent mail. Both if left out.",
                            required = false)
                    @Nullable
                    String direction,
            @ToolArg(description = "Only emails with this label. \"unread\" also works.", required = false) @Nullable
                    String label,
            @ToolArg(name = "smtp_user", description = SMTP_USER, required = false) @Nullable String smtpUser,
            @ToolArg(description = LIMIT, required = false) @Nullable Integer limit,
            @ToolArg(description = "How many to skip.", required = false) @Nullable Integer offset) {
        return calls.free(exchange -> {
            ListPageRequest.Builder request = Inboxes.pageOf(
                    address,
                    ToolCalls.number(offset, 0),
                    ToolCalls.number(limit, PAGE),
                    null,
                    direction,
                    List.of(Params.text(label)));
            request.getFilterBuilder().setSmtpUser(Params.text(smtpUser));
            return inboxes.list(request)
                    .map(page -> new Listed(
                            page.getTotal(),
                            request.getOffset(),
                            Untrusted.of(MailView.listed(SummaryJson.of(page.getEmailsList())))));
        });
    }

    @Tool(
            name = "search_emails",
            title = "Search emails",
            description =
                    "Searches the sender, recipients, subject, file names and text of the mail that this token owns, or of one inbox, and"
                            + " lists the matches, newest first. A disposable inbox is searched only if its address is given.",
            annotations = @Tool.Annotations(readOnlyHint = true, destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> search(
            @ToolArg(
                            description =
                                    "Words that must all occur. Also \"a phrase\", from:ann, to:support, subject:invoice,"
                                            + " filename:report, label:billing, is:unread, has:attachment, after:2026-01-31, before:2026-03-01, a OR b, -without.")
                    String query,
            @ToolArg(description = "Search only this inbox.", required = false) @Nullable String address,
            @ToolArg(description = LIMIT, required = false) @Nullable Integer limit,
            @ToolArg(description = "An earlier result's next_before, for older matches.", required = false) @Nullable
                    String before) {
        return calls.free(exchange -> inboxes.search(query, address, before, ToolCalls.number(limit, PAGE))
                .map(page -> new Found(
                        Objects.toString(page.nextBefore(), null),
                        page.complete() ? null : "Some older mail is not indexed yet. A later search may find more.",
                        Untrusted.of(MailView.listed(page.emails())))));
    }
}
