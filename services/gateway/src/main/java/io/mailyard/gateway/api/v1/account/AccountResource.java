package io.mailyard.gateway.api.v1.account;

import io.mailyard.gateway.core.Accounts;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.model.Callers;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.jspecify.annotations.Nullable;

/** Whose token this is, and what their plan allows. */
@Path("/v1/me/account")
@Admits(Permission.READ_MAIL)
@OnTestPort
public class AccountResource {
    public record OwnAccount(String id, @Nullable String email, String plan, boolean operator, Limits limits) {}

    /** A limit that the plan does not have is null. */
    public record Limits(
            @Nullable Long requestsPerSecond,
            @Nullable Long opsPerMonth,
            @Nullable Long tokens,
            @Nullable Long mailboxes,
            @Nullable Long domains,
            @Nullable Long waits,
            @Nullable Long longestRetentionSeconds,
            @Nullable Long archiveBytes,
            @Nullable Long outsideRecipients) {
        static Limits of(Plan plan) {
            return new Limits(
                    plan.hasRequestsPerSecond() ? plan.getRequestsPerSecond() : null,
                    plan.hasOpsPerMonth() ? plan.getOpsPerMonth() : null,
                    plan.hasTokens() ? plan.getTokens() : null,
                    plan.hasMailboxes() ? plan.getMailboxes() : null,
                    plan.hasDomains() ? plan.getDomains() : null,
                    plan.hasWaits() ? plan.getWaits() : null,
                    plan.hasLongestRetentionSeconds() ? plan.getLongestRetentionSeconds() : null,
                    plan.hasArchiveBytes() ? plan.getArchiveBytes() : null,
                    plan.hasOutsideRecipients() ? plan.getOutsideRecipients() : null);
        }
    }

    private final CurrentCaller current;
    private final Accounts accounts;

    AccountResource(CurrentCaller current, Accounts accounts) {
        this.current = current;
        this.accounts = accounts;
    }

    @GET
    public Uni<OwnAccount> read() {
        Caller caller = current.caller();
        // A key may be in an agent's or a customer's hands, who need not know the owner.
        if (!Callers.actsForAccount(caller) || TestAccount.is(caller)) {
            return Uni.createFrom().item(describe(caller, null, false));
        }
        return accounts.get(caller.getAccountId())
                .map(found -> describe(caller, Wire.textOrNull(found.getEmail()), caller.getOperator()));
    }

    private static OwnAccount describe(Caller caller, @Nullable String email, boolean operator) {
        return new OwnAccount(
                caller.getAccountId(), email, caller.getPlan().getName(), operator, Limits.of(caller.getPlan()));
    }
}
