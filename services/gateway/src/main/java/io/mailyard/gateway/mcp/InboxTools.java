package io.mailyard.gateway.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.v1.inbox.NewInboxResource;
import io.mailyard.gateway.v1.mailbox.MailboxResource;
import io.mailyard.routing.Retention;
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
            @Nullable Long retentionSeconds) {
        static Inbox of(MailboxResource.MailboxJson mailbox) {
            return new Inbox(
                    mailbox.address(), true, mailbox.displayName(), mailbox.status(), mailbox.retentionSeconds());
        }
    }

    record Inboxes(List<Inbox> inboxes, int total) {}

    private final ToolCalls calls;
    private final NewInboxResource addresses;
    private final MailboxResource mailboxes;
    private final long disposableSeconds;

    InboxTools(ToolCalls calls, NewInboxResource addresses, MailboxResource mailboxes, Retention retention) {
        this.calls = calls;
        this.addresses = addresses;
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
            var wish = new MailboxResource.NewMailboxJson(localPart, domain, null, displayName, null, null);
            return calls.forAnOp(
                    Permission.MANAGE_MAILBOXES,
                    exchange -> mailboxes.create(wish, exchange).map(Inbox::of));
        }
        return calls.forAnOp(
                Permission.ANY_TOKEN,
                exchange -> addresses
                        .create(new NewInboxResource.NewInbox(localPart, domain, null))
                        .map(made -> new Inbox(made.address(), false, null, null, disposableSeconds)));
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
        return calls.free(Permission.READ_MAIL, exchange -> {
            int skipped = Params.atLeast("offset", ToolCalls.number(offset, 0), 0, 0);
            return mailboxes
                    .list()
                    .map(MailboxResource.MailboxList::mailboxes)
                    .map(all -> new Inboxes(
                            all.stream()
                                    .skip(skipped)
                                    .limit(PAGE)
                                    .map(Inbox::of)
                                    .toList(),
                            all.size()));
        });
    }
}
