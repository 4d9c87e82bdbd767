package io.mailyard.tests.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.SAME_THREAD)
class DashboardIT {
    final Mailyard mailyard = Installations.standalone();

    @ParameterizedTest
    @ValueSource(strings = {"sign-up to reply", "hostile mail", "approving a draft", "the operator's link"})
    void inChromium(String scenario) {
        Programs.need("chromium");
        String link = mailyard.operator().make("/v1/auth/links", Map.of()).get("url");

        var result =
                Programs.run(Programs.node("dashboard.js", scenario, mailyard.url(), "" + mailyard.smtpPort(), link));

        assertThat(result.status()).as(result.output()).isZero();
    }

    @Test
    void aResetLinkSetsThePassword() {
        Programs.need("chromium");
        Account account = mailyard.account("free");
        String link = mailyard.operator()
                .make("/v1/admin/accounts/" + account.id() + "/reset-link", Map.of())
                .get("url");

        var result = Programs.run(Programs.node("dashboard.js", "a reset link", mailyard.url(), "0", link));

        assertThat(result.status()).as(result.output()).isZero();
        mailyard.as(null)
                .post("/v1/auth/login", Map.of("email", account.email(), "password", "another horse"))
                .then()
                .statusCode(200);
    }

    @Test
    @ResourceLock(value = Installations.CAUGHT_MAIL, mode = ResourceAccessMode.READ)
    void testModeOpensOnAllCaughtMail() {
        Programs.need("chromium");
        var result = Programs.run(
                Programs.node("dashboard.js", "test mode", mailyard.testPort().url(), "" + mailyard.testSmtpPort()));

        assertThat(result.status()).as(result.output()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/index.html", "/dashboard/frame.html", "/dashboard/frame.html?pictures"})
    void everyPageHasAPolicyThatAllowsNoInlineScript(String path) {
        String policy =
                mailyard.as(null).get(path).then().statusCode(200).extract().header("Content-Security-Policy");

        assertThat(policy).startsWith("default-src 'none';").doesNotContainPattern("script-src[^;]*(unsafe|http|\\*)");
    }
}
