package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Inboxes;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.Names;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.admission.TwoStepAdmission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.model.Refusal;
import io.mailyard.model.SendModes;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.routing.Retention;
import io.mailyard.wire.Wire;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tools that make and list inboxes. */
@Singleton
public class InboxTools {
    private static final int PAGE = 100;

    /** With no retention, mail is kept until it is deleted. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Inbox(
            String address,
            boolean owned,
            @Nullable String displayName,
            @Nullable String status,
            @Nullable String sendMode,
            @Nullable Long retentionSeconds) {
        static Inbox of(MailboxInfo mailbox) {
            return new Inbox(
                    mailbox.getAddress(),
                    true,
                    Wire.textOrNull(mailbox.getDisplayName()),
                    TwoWordField.PAUSED.word(mailbox.getPaused()),
                    SendModes.word(mailbox.getSendMode()),
                    mailbox.hasRetentionSeconds() ? mailbox.getRetentionSeconds() : null);
        }
    }

    record InboxList(List<Inbox> inboxes, int total) {}

    private final long disposableSeconds;
    private final ToolCalls calls;
    private final Inboxes inboxes;
    private final Mailboxes mailboxes;

    InboxTools(ToolCalls calls, Inboxes inboxes, Mailboxes mailboxes, Retention retention) {
        this.calls = calls;
        this.inboxes = inboxes;
        this.mailboxes = mailboxes;
        this.disposableSeconds = retention.disposable().toSeconds();
    }

    @Tool(
            name = "create_inbox",
            title = "Create an inbox",
            description = "Makes an email address that receives mail at once. By default it is disposable: right for a"
                    + " sign-up or a one-time code, but it cannot send, its mail expires, and anybody on this server who"
                    + " knows the address can read it. With owned=true it is a private mailbox that lasts, and can send"
                    + " and reply. Give the address to the sender, then call wait_for_email.",
            annotations = @Tool.Annotations(destructiveHint = false, openWorldHint = false))
    public Uni<ToolResponse> create(
            @ToolArg(
                            description = "True for a private mailbox that can send. The plan limits how many.",
                            required = false)
                    @Nullable
                    Boolean owned,
            @ToolArg(name = "local_part", description = "The name before the @. Random if left out.", required = false)
                    @Nullable
                    String localPart,
            @ToolArg(description = "The domain after the @. The server's default if left out.", required = false)
                    @Nullable
                    String domain,
            @ToolArg(
                            name = "display_name",
                            description = "The sender's name on an owned mailbox's mail.",
                            required = false)
                    @Nullable
                    String displayName) {
        if (Boolean.TRUE.equals(owned)) {
            return calls.forAnOp(exchange -> {
                if (!Permission.MANAGE_MAILBOXES.isHeldBy(TwoStepAdmission.callerOf(exchange))) {
                    throw Refusal.forbidden(
                            "This token cannot make an owned mailbox. Call list_inboxes for those that it has, or leave owned out for a disposable address.");
                }
                NewMailbox.Builder wish = NewMailbox.newBuilder()
                        .setLocalPart(Names.check("local_part", localPart))
                        .setDomain(Params.text(domain))
                        .setDisplayName(Params.text(displayName));
                return mailboxes.create(wish, exchange).map(made -> Inbox.of(made.getMailbox()));
            });
        }
        return calls.forAnOp(exchange -> {
            if (!Params.text(displayName).isEmpty()) {
                throw Refusal.invalid(
                        "Only an owned mailbox has a display_name. Pass owned=true, or leave display_name out.");
            }
            return inboxes.createAddress(localPart, domain)
                    .map(address -> new Inbox(address, false, null, null, null, disposableSeconds));
        });
    }

    @Tool(
            name = "list_inboxes",
            title = "List inboxes",
            description = "Lists the owned mailboxes that this token can read and send from, newest first, " + PAGE
                    + " at a time. Disposable addresses are not stored, and so are never listed.",
            annotations =
                    @Tool.Annotations(
                            readOnlyHint = true,
                            destructiveHint = false,
                            idempotentHint = true,
                            openWorldHint = false))
    public Uni<ToolResponse> list(
            @ToolArg(description = "How many to skip.", required = false) @Nullable Integer offset) {
        return calls.free(exchange -> {
            int skipped = Params.atLeast("offset", ToolCalls.number(offset, 0), 0, 0);
            return mailboxes
                    .list(false)
                    .map(all -> new InboxList(
                            all.stream()
                                    .skip(skipped)
                                    .limit(PAGE)
                                    .map(Inbox::of)
                                    .toList(),
                            all.size()));
        });
    }
}
