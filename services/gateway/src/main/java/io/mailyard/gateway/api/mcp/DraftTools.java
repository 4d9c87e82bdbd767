package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.DraftChange;
import io.mailyard.gateway.core.DraftFields;
import io.mailyard.gateway.core.Drafts;
import io.mailyard.gateway.core.Sends;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.Patch;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftRef;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.proto.mailbox.UpdateDraftRequest;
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
public record DraftTools(ToolCalls calls, Drafts drafts, Sends sends) {
    private static final String ID = "The draft's id.";
    private static final String TO = SendTools.TO;
    private static final String SEND_AT =
            "With this time, the draft is sent then, unless it needs approval. Give its offset, as in 2026-01-31T09:00:00+01:00.";
    private static final String SUBJECT = "The subject line.";
    private static final int PAGE = 10;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Saved(@Nullable String nextBefore, Untrusted untrusted) {
        static Saved of(SavedDraft draft) {
            return new Saved(null, Untrusted.ofDrafts(List.of(DraftView.of(draft))));
        }
    }

    record Deleted(String deleted) {}

    record Read(Untrusted untrusted) {}

    @Tool(
            name = "create_draft",
            title = "Write a draft",
            description =
                    "Saves an email in an owned mailbox, and sends nothing unless send_at is given. A person can then approve it in the dashboard."
                            + " Use it when a send is refused because the key may only draft. Give from for a new email, reply_to_id to answer one, or forward_id to forward one.",
            annotations = @Tool.Annotations(destructiveHint = true))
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
            @ToolArg(name = "forward_id", description = "The id of the email to forward.", required = false) @Nullable
                    String forwardId,
            @ToolArg(description = "True to answer that email's other recipients too.", required = false) @Nullable
                    Boolean all,
            @ToolArg(description = TO, required = false) @Nullable List<@Nullable String> to,
            @ToolArg(description = SUBJECT, required = false) @Nullable String subject,
            @ToolArg(description = SendTools.HTML, required = false) @Nullable String html,
            @ToolArg(description = SendTools.CC, required = false) @Nullable List<@Nullable String> cc,
            @ToolArg(description = SendTools.BCC, required = false) @Nullable List<@Nullable String> bcc,
            @ToolArg(description = FileArgument.DESCRIPTION, required = false) @Nullable
                    List<@Nullable FileArgument> attachments,
            @ToolArg(name = "send_at", description = SEND_AT, required = false) @Nullable String sendAt) {
        return calls.free(exchange -> {
            String answered = Params.text(replyToId);
            String forwarded = Params.text(forwardId);
            if ((answered + forwarded + Params.text(from)).isEmpty() || (!answered.isEmpty() && !forwarded.isEmpty())) {
                throw Refusal.invalid(
                        "Give from for a new email, or reply_to_id for an answer, or forward_id for a forward.");
            }
            Draft draft = SendTools.withFiles(DraftFields.draft(to, cc, bcc, subject, text, html), attachments);
            SendRequest.Builder mail = !answered.isEmpty()
                    ? Sends.reply(answered, all, draft)
                    : forwarded.isEmpty() ? Sends.from(Params.text(from), draft) : Sends.forward(forwarded, draft);
            return drafts.create(Sends.at(SendTools.timeOf(sendAt), mail), "").map(Saved::of);
        });
    }

    @Tool(
            name = "read_draft",
            title = "Read a draft",
            description =
                    "Returns a draft's whole text, its attachments and its status. Of one that has gone, it tells whether it was"
                            + " sent, or rejected and why. A long text comes in parts.",
            annotations = @Tool.Annotations(readOnlyHint = true, destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> read(
            @ToolArg(description = ID) String id,
            @ToolArg(description = "The character at which to go on with a text that was cut.", required = false)
                    @Nullable
                    Integer offset) {
        return calls.free(exchange -> {
            DraftRef ref = Drafts.withId(Params.text(id));
            int start = Params.atLeast("offset", ToolCalls.number(offset, 0), 0, 0);
            return drafts.get(ref)
                    .<Record>map(draft -> new Read(Untrusted.ofDrafts(List.of(DraftView.whole(draft, start)))))
                    .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                    .recoverWithUni(() -> drafts.state(ref));
        });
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
        Source source = Params.text(address).isEmpty() ? Source.getDefaultInstance() : Params.inbox(address);
        return calls.free(exchange -> drafts.list(source, before, ToolCalls.number(limit, PAGE), List.of())
                .map(page -> new Saved(
                        Objects.toString(Drafts.next(page), null),
                        Untrusted.ofDrafts(
                                page.getDraftsList().stream().map(DraftView::of).toList()))));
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
            @ToolArg(description = SendTools.BCC, required = false) @Nullable List<@Nullable String> bcc,
            @ToolArg(name = "add_attachments", description = FileArgument.DESCRIPTION, required = false) @Nullable
                    List<@Nullable FileArgument> addAttachments,
            @ToolArg(
                            name = "remove_attachments",
                            description = "The ids of attachments, from read_draft.",
                            required = false)
                    @Nullable
                    List<@Nullable String> removeAttachments,
            @ToolArg(
                            name = "send_at",
                            description = SEND_AT + " \"never\" takes it off the schedule.",
                            required = false)
                    @Nullable
                    String sendAt) {
        return calls.free(exchange -> {
            UpdateDraftRequest.Builder change = new DraftChange()
                    .recipients(ifGiven(to), ifGiven(cc), ifGiven(bcc), new Patch<>(false, null))
                    .texts(ifGiven(subject), ifGiven(text), new Patch<>(html != null || text != null, html))
                    .sendAt(
                            Params.text(sendAt).equalsIgnoreCase("never")
                                    ? new Patch<>(true, null)
                                    : ifGiven(SendTools.timeOf(sendAt)))
                    .with(
                            FileArgument.toAttachments(addAttachments),
                            removeAttachments,
                            LabelChange.getDefaultInstance());
            return drafts.update(Drafts.withId(Params.text(id)), change).map(Saved::of);
        });
    }

    @Tool(
            name = "send_draft",
            title = "Send a draft",
            description =
                    "Sends a draft as it stands, and removes it. The email cannot be recalled. A held draft is for the mailbox's owner to send.",
            annotations = @Tool.Annotations(destructiveHint = true))
    public Uni<ToolResponse> send(
            @ToolArg(description = ID) String id,
            @ToolArg(
                            description = "The version that you saw. If the draft has changed since, it is not sent.",
                            required = false)
                    @Nullable
                    Long version,
            @ToolArg(name = "send_at", description = SendTools.SEND_AT, required = false) @Nullable String sendAt) {
        return calls.free(exchange -> sends.send(
                Sends.at(SendTools.timeOf(sendAt), Sends.saved(Params.text(id), version)), exchange.request()));
    }

    @Tool(
            name = "delete_draft",
            title = "Delete a draft",
            description = "Throws a draft away, unsent.",
            annotations = @Tool.Annotations(destructiveHint = true, idempotentHint = true))
    public Uni<ToolResponse> delete(@ToolArg(description = ID) String id) {
        return calls.free(
                exchange -> drafts.delete(Drafts.withId(Params.text(id))).replaceWith(new Deleted(Params.text(id))));
    }

    private static <T> Patch<T> ifGiven(@Nullable T value) {
        return new Patch<>(value != null, value);
    }
}
