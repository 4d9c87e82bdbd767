package io.mailyard.auth.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.proto.common.Plan;
import io.mailyard.settings.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlansTest {
    @Test
    void theDefaultsAreTheDocumentedOnes() {
        Plans plans = new Plans(new Settings(Map.of()));

        assertThat(plans.named("free"))
                .isEqualTo(Plan.newBuilder()
                        .setName("free")
                        .setRequestsPerSecond(8)
                        .setOpsPerMonth(1_500)
                        .setTokens(1)
                        .setMailboxes(3)
                        .setDomains(0)
                        .setWaits(5)
                        .setLongestRetentionSeconds(86_400)
                        .setArchiveBytes(0)
                        .setOutsideRecipients(0)
                        .build());
        assertThat(plans.named("Pro"))
                .isEqualTo(Plan.newBuilder()
                        .setName("pro")
                        .setRequestsPerSecond(10)
                        .setOpsPerMonth(200_000)
                        .setTokens(10)
                        .setMailboxes(100)
                        .setDomains(10)
                        .setWaits(50)
                        .setArchiveBytes(5L << 30)
                        .setOutsideRecipients(1_000)
                        .build());
        assertThat(plans.named("unlimited"))
                .isEqualTo(Plan.newBuilder().setName("unlimited").build());
    }

    @Test
    void aSettingChangesOrLiftsOneLimit() {
        Plan free = new Plans(
                        new Settings(Map.of("MAILYARD_PLANS_FREE_OPS", "7", "MAILYARD_PLANS_FREE_RATE", "unlimited")))
                .named("free");

        assertThat(free.getOpsPerMonth()).isEqualTo(7);
        assertThat(free.hasRequestsPerSecond()).isFalse();
    }
}
