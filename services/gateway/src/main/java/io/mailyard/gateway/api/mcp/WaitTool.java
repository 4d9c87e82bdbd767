package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.OpsMeter;
import io.mailyard.gateway.core.wait.LongPoll;
import io.mailyard.gateway.core.wait.WaitQuery;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.wire.EmailJson;
import io.quarkiverse.mcp.server.Tool;
import io.quarkiverse.mcp.server.ToolArg;
import io.quarkiverse.mcp.server.ToolResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A wait and a read in one call. */
@Singleton
public record WaitTool(ToolCalls calls, CurrentCaller current, LongPoll longPoll, Emails emails) {
    private static final int PAGE = 5;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Waited(
            boolean timedOut,
            String nextSince,
            @Nullable String note,
            @Nullable Untrusted untrusted) {}

    @Tool(
            name = "wait_for_email",
            title = "Wait for an email",
            description = "Waits for mail to an address and returns it, oldest first, with its text, its one-time codes"
                    + " (likeliest first) and the link to open (action_link). Mail that is already there is returned at once: to get only"
                    + " newer mail, pass the last result's next_since as since. If nothing comes in"
                    + " time, timed_out is true: call again to keep waiting.",
            annotations = @Tool.Annotations(readOnlyHint = true, destructiveHint = false, idempotentHint = true))
    public Uni<ToolResponse> await(
            @ToolArg(description = "The inbox's address. With a +tag, only mail to that tag.") String address,
            @ToolArg(description = "An earlier result's next_since, a Unix time or an ISO 8601 time.", required = false)
                    @Nullable
                    String since,
            @ToolArg(description = "Only mail whose sender contains this, in any case.", required = false) @Nullable
                    String from,
            @ToolArg(description = "Only mail whose subject contains this, in any case.", required = false) @Nullable
                    String subject,
            @ToolArg(description = "Only mail whose recipients contain this, in any case.", required = false) @Nullable
                    String to,
            @ToolArg(description = "Only mail whose text or HTML contains this, in any case.", required = false)
                    @Nullable
                    String body,
            @ToolArg(name = "smtp_user", description = ListTools.SMTP_USER, required = false) @Nullable String smtpUser,
            @ToolArg(description = "Wait until this many match, 1 to 50. Default 1.", required = false) @Nullable
                    Integer count,
            @ToolArg(
                            description = "Return at most this many. Default " + PAGE + ", or count if that is more.",
                            required = false)
                    @Nullable
                    Integer limit,
            @ToolArg(
                            description = "Wait at most this many seconds, such as 5. 0 returns at once with what is"
                                    + " there. The default is the server's waiting time, which is also the most.",
                            required = false)
                    @Nullable
                    String timeout) {
        int wanted = Objects.requireNonNullElse(count, 1);
        WaitQuery params = new WaitQuery(
                since,
                Integer.toString(wanted),
                ToolCalls.number(limit, Math.max(PAGE, wanted)),
                from,
                subject,
                to,
                body,
                smtpUser,
                timeout);
        return calls.forAnOp(exchange -> {
            Caller caller = current.caller();
            int returned = params.returned();
            return longPoll.await(Params.inbox(address), params)
                    .chain(found -> found.isEmpty()
                            ? Uni.createFrom().item(nothing(since, exchange))
                            : arrived(
                                    caller,
                                    found.subList(0, Math.min(found.size(), returned)),
                                    found.size() < wanted,
                                    exchange));
        });
    }

    private static Waited nothing(@Nullable String since, RoutingContext exchange) {
        OpsMeter.madeNothingNew(exchange);
        return new Waited(
                true,
                Params.text(since).isEmpty() ? "0" : Params.text(since),
                "No matching email has come yet. Call wait_for_email again with the same arguments to keep waiting.",
                null);
    }

    private Uni<Waited> arrived(Caller caller, List<EmailSummary> found, boolean tooFew, RoutingContext exchange) {
        return Unis.inTurn(
                        found,
                        summary -> open(caller, summary, found.size() == 1, exchange)
                                .map(EmailJson::of)
                                .map(email -> MailView.opened(email, MailContent.among(found.size(), email))))
                .map(views -> new Waited(
                        tooFew,
                        Cursor.ofLast(found).digits(),
                        tooFew
                                ? "Fewer than count have come. For the rest, call again with next_since as since."
                                : null,
                        Untrusted.of(views)));
    }

    // An email can be deleted between the wait and the read. Its summary still has its codes.
    private Uni<Email> open(Caller caller, EmailSummary summary, boolean alone, RoutingContext exchange) {
        return (alone ? emails.read(caller, summary.getId(), exchange) : emails.readAsStored(caller, summary.getId()))
                .onFailure(Emails::isGone)
                .recoverWithItem(Email.newBuilder().setSummary(summary).build());
    }
}
