package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import java.util.Map;
import java.util.stream.IntStream;

/** What counts toward a plan's limits, and a draft that the plan lets expire. */
final class UsageFixture {
    private static final int OPS = 7;

    private UsageFixture() {}

    static void make(DataSetFacts facts) {
        Account account = facts.mailyard().account("pro");
        Api api = facts.put("token", account.newUserToken().token()).api();
        String mailbox = facts.newMailbox("metered");
        facts.mail().receive(mailbox, "", "Archived");
        String draft = api.make("/v1/inbox/" + mailbox + "/drafts", Map.of("subject", "Expires"))
                .get("id");
        IntStream.range(0, OPS).forEach(i -> api.make("/v1/inbox", Map.of()));

        await().until(() -> !facts.sql(
                        "select used from auth.monthly_ops where account_id = ? and used >= ?", account.id(), OPS)
                .isEmpty());
        // Only the present month's count can be read, so each month of a century gets a copy.
        facts.sql("""
                insert into auth.monthly_ops
                select account_id, to_char(now() + n * interval '1 month', 'YYYY-MM'), used
                from auth.monthly_ops, generate_series(1, 1200) n where account_id = ? on conflict do nothing""", account.id());
        facts.keepAnswers("/v1/me/account", "/v1/me/usage", "/v1/drafts/" + draft);
    }

    static void check(DataSetFacts facts) {
        assertThat(facts.api().read("/v1/ops").get("used").asInt()).isGreaterThanOrEqualTo(OPS);
    }
}
