package io.mailyard.auth.plan;

import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Plan;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The three plans, with the limits that the settings give them. */
@Singleton
public final class Plans {
    public static final String FREE = "free";
    public static final String UNLIMITED = "unlimited";

    private record Defaults(
            String rate,
            String ops,
            String tokens,
            String mailboxes,
            String domains,
            String waits,
            String retention,
            String archive,
            String outside) {}

    private static final String NONE = "unlimited";
    private static final Map<String, Defaults> DEFAULTS = Map.of(
            FREE,
            new Defaults("8", "1500", "1", "3", "0", "5", "24h", "0", "0"),
            "pro",
            new Defaults("10", "200000", "10", "100", "10", "50", NONE, "5GiB", "1000"),
            UNLIMITED,
            new Defaults(NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE));

    private final Map<String, Plan> byName = new HashMap<>();
    private final Plan anonymous;

    @Inject
    public Plans(Settings settings) {
        DEFAULTS.forEach((name, defaults) -> byName.put(name, read(settings, name, defaults)));
        Plan.Builder anonymous = Plan.newBuilder().setName("anonymous");
        settings.limit("MAILYARD_PLANS_ANONYMOUS_WAITS", "5", Plans::count).ifPresent(anonymous::setWaits);
        this.anonymous = anonymous.build();
    }

    /** Takes the name in any case, and refuses an unknown one. */
    public Plan named(String name) {
        Plan plan = byName.get(name.strip().toLowerCase(Locale.ROOT));
        if (plan == null) {
            throw Refusal.invalid("plan must be free, pro or unlimited.");
        }
        return plan;
    }

    /** Only its cap on waits applies, and to each token by itself. */
    public Plan anonymous() {
        return anonymous;
    }

    private static Plan read(Settings settings, String name, Defaults defaults) {
        String prefix = "MAILYARD_PLANS_" + name.toUpperCase(Locale.ROOT) + "_";
        Plan.Builder plan = Plan.newBuilder().setName(name);
        settings.limit(prefix + "RATE", defaults.rate(), Plans::count).ifPresent(plan::setRequestsPerSecond);
        settings.limit(prefix + "OPS", defaults.ops(), Plans::count).ifPresent(plan::setOpsPerMonth);
        settings.limit(prefix + "TOKENS", defaults.tokens(), Plans::count).ifPresent(plan::setTokens);
        settings.limit(prefix + "MAILBOXES", defaults.mailboxes(), Plans::count).ifPresent(plan::setMailboxes);
        settings.limit(prefix + "DOMAINS", defaults.domains(), Plans::count).ifPresent(plan::setDomains);
        settings.limit(prefix + "WAITS", defaults.waits(), Plans::count).ifPresent(plan::setWaits);
        settings.limit(
                        prefix + "RETENTION",
                        defaults.retention(),
                        text -> Settings.toDuration(text).toSeconds())
                .ifPresent(plan::setLongestRetentionSeconds);
        settings.limit(prefix + "ARCHIVE", defaults.archive(), Settings::toBytes)
                .ifPresent(plan::setArchiveBytes);
        settings.limit(prefix + "OUTSIDE", defaults.outside(), Plans::count).ifPresent(plan::setOutsideRecipients);
        return plan.build();
    }

    private static long count(String text) {
        return Settings.number(text, 0, 1_000_000_000_000L);
    }
}
