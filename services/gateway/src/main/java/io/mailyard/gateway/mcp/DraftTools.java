package io.mailyard.gateway.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.gateway.v1.draft.AnswerDraftResource;
import io.mailyard.gateway.v1.draft.DraftResource;
import io.mailyard.gateway.v1.draft.InboxDraftsResource;
import io.mailyard.gateway.v1.draft.OwnedDraftsResource;
import io.mailyard.gateway.v1.draft.SavedDraftJson;
import io.mailyard.gateway.v1.send.DraftJson;
import io.mailyard.platform.Refusal;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tools that write mail without sending it, and send it later. */
@Singleton
public class DraftTools {
    private static final String ID = "The draft's id.";
    private static final String TO = "The recipients, each an address or \"Name <address>\".";
    private static final String SUBJECT = "The subject line.";
    private static final int PAGE = 10;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Saved(@Nullable String nextBefore, Untrusted untrusted) {
        static Saved of(SavedDraftJson draft) {
            return new Saved(null, Untrusted.ofDrafts(List.of(DraftView.of(draft))));
        }
    }

    record Deleted(String deleted) {}

    private final ToolCalls calls;
    private final InboxDraftsResource inboxes;
    private final OwnedDraftsResource owned;
    private final AnswerDraftResource answers;
    private final DraftResource one;

    DraftTools(
            ToolCalls calls,
            InboxDraftsResource inboxes,
            OwnedDraftsResource owned,
            AnswerDraftResource answers,
            DraftResource one) {
        this.calls = calls;
        this.inboxes = inboxes;
        this.owned = owned;
        this.answers = answers;
        this.one = one;
    }

    @Tool(
            name = "create_draft",
            title = "Write a draft",
            description =
                    "Saves an email in an owned mailbox, and sends nothing. A person can then approve it in the dashboard."
                            + " Use it when a send is refused because the key may only draft. Give from for a new email, or reply_to_id to answer one.",
            annotations = @Tool.Annotations(destructiveHint = false))
    public Uni<ToolResponse> create(
            @ToolArg(description = SendTools.TEXT) String text,
            @ToolArg(description = "The address of the owned mailbox, for a new email.", required = false) @Nullable
                    String from,
            @ToolArg(
                            name = "reply_to_id",
                            description = "The id of the email to answer, which gives the recipient and the subject.",
                            required = false)
                    @Nullable
                    String replyToId,
            @ToolArg(description = "True to answer that email's other recipients too.", required = false) @Nullable
                    Boolean all,
            @ToolArg(description = TO, required = false) @Nullable List<@Nullable String> to,
            @ToolArg(description = SUBJECT, required = false) @Nullable String subject,
            @ToolArg(description = SendTools.HTML, required = false) @Nullable String html,
            @ToolArg(description = SendTools.CC, required = false) @Nullable List<@Nullable String> cc,
            @ToolArg(description = SendTools.BCC, required = false) @Nullable List<@Nullable String> bcc) {
        DraftJson draft = new DraftJson(to, cc, bcc, null, subject, text, html, null, null, null, null, all);
        return calls.free(
                Permission.READ_MAIL,
                exchange ->
                        save(Params.text(from), Params.text(replyToId), draft).map(Saved::of));
    }

    @Tool(
            name = "list_drafts",
            title = "List drafts",
            description = "Lists the drafts that have not been sent yet, newest first, each with a preview.",
            annotations = @Tool.Annotations(readOnlyHint = true, destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> list(
            @ToolArg(description = "Only this mailbox's.", required = false) @Nullable String address,
            @ToolArg(description = "How many to return, at most 50. Default " + PAGE + ".", required = false) @Nullable
                    Integer limit,
            @ToolArg(description = "An earlier result's next_before, for older drafts.", required = false) @Nullable
                    String before) {
        String size = ToolCalls.number(limit, PAGE);
        return calls.free(
                Permission.READ_MAIL,
                exchange -> (Params.text(address).isEmpty()
                                ? owned.list(before, size, List.of())
                                : inboxes.list(Params.text(address), before, size, List.of()))
                        .map(page -> new Saved(
                                Objects.toString(page.nextBefore(), null),
                                Untrusted.ofDrafts(page.drafts().stream()
                                        .map(DraftView::of)
                                        .toList()))));
    }

    @Tool(
            name = "update_draft",
            title = "Change a draft",
            description =
                    "Replaces the given fields of a draft, and leaves the others. A new text also removes the draft's HTML, unless new HTML comes with it.",
            annotations = @Tool.Annotations(destructiveHint = true, idempotentHint = true))
    public Uni<ToolResponse> update(
            @ToolArg(description = ID) String id,
            @ToolArg(description = SendTools.TEXT, required = false) @Nullable String text,
            @ToolArg(description = TO, required = false) @Nullable List<@Nullable String> to,
            @ToolArg(description = SUBJECT, required = false) @Nullable String subject,
            @ToolArg(description = SendTools.HTML, required = false) @Nullable String html,
            @ToolArg(description = SendTools.CC, required = false) @Nullable List<@Nullable String> cc,
            @ToolArg(description = SendTools.BCC, required = false) @Nullable List<@Nullable String> bcc) {
        DraftResource.DraftPatch patch = new DraftResource.DraftPatch(
                ifGiven(to),
                ifGiven(cc),
                ifGiven(bcc),
                new Patch<>(false, null),
                ifGiven(subject),
                ifGiven(text),
                new Patch<>(html != null || text != null, html),
                null,
                null,
                null,
                null);
        return calls.free(
                Permission.READ_MAIL,
                exchange -> one.update(Params.text(id), patch).map(Saved::of));
    }

    @Tool(
            name = "send_draft",
            title = "Send a draft",
            description =
                    "Sends a draft as it stands, and removes it. The email cannot be recalled. A key that may only draft is refused.",
            annotations = @Tool.Annotations(destructiveHint = true))
    public Uni<ToolResponse> send(
            @ToolArg(description = ID) String id,
            @ToolArg(
                            description = "The version that you saw. If the draft has changed since, it is not sent.",
                            required = false)
                    @Nullable
                    Long version) {
        return calls.free(
                Permission.READ_MAIL,
                exchange -> one.send(Params.text(id), new DraftResource.Approval(version), exchange.request()));
    }

    @Tool(
            name = "delete_draft",
            title = "Delete a draft",
            description = "Throws a draft away, unsent.",
            annotations = @Tool.Annotations(destructiveHint = true, idempotentHint = true))
    public Uni<ToolResponse> delete(@ToolArg(description = ID) String id) {
        return calls.free(
                Permission.READ_MAIL,
                exchange -> one.delete(Params.text(id)).replaceWith(new Deleted(Params.text(id))));
    }

    private Uni<SavedDraftJson> save(String from, String replyToId, DraftJson draft) {
        if (from.isEmpty() && replyToId.isEmpty()) {
            throw Refusal.invalid("Give from for a new email, or reply_to_id for an answer.");
        }
        return replyToId.isEmpty() ? inboxes.create(from, draft) : answers.reply(replyToId, draft);
    }

    private static <T> Patch<T> ifGiven(@Nullable T value) {
        return new Patch<>(value != null, value);
    }
}
