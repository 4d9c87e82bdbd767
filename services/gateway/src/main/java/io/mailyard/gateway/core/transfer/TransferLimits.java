package io.mailyard.gateway.core.transfer;

import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.settings.Settings;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** How many exports and imports one gateway runs at once. Each has a thread, and a few mebibytes of memory. */
@Singleton
public final class TransferLimits {
    static final Duration LONGEST_SILENCE = Duration.ofMinutes(2);

    private final Map<String, Integer> byAccount = new HashMap<>();
    private final int inAll;
    private final int perAccount;

    public TransferLimits(Settings settings) {
        this.inAll = settings.count("MAILYARD_TRANSFERS_MAX", "16");
        this.perAccount = settings.count("MAILYARD_TRANSFERS_PER_ACCOUNT", "4");
    }

    synchronized void enter(String account) {
        if (byAccount.getOrDefault(account, 0) >= perAccount) {
            throw Refusal.later(
                    Reason.REASON_RATE_LIMIT_EXCEEDED,
                    "An account can run " + perAccount
                            + " exports and imports at once (MAILYARD_TRANSFERS_PER_ACCOUNT).",
                    5);
        }
        if (byAccount.values().stream().mapToInt(count -> count).sum() >= inAll) {
            throw Refusal.later(
                    Reason.REASON_UNAVAILABLE,
                    "Too many exports and imports are running (MAILYARD_TRANSFERS_MAX). Try again shortly.",
                    5);
        }
        byAccount.merge(account, 1, Integer::sum);
    }

    synchronized void leave(String account) {
        byAccount.computeIfPresent(account, (same, count) -> count == 1 ? null : count - 1);
    }
}
