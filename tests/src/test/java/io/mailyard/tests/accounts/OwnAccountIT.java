package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class OwnAccountIT {
    final Mailyard mailyard = Installations.standalone();

    @Test
    void aSessionSeesItsAccountAndEveryLimit() throws IOException {
        Account account = mailyard.account("free");

        assertThat(account.session().read("/v1/me/account"))
                .isEqualTo(new ObjectMapper().readTree("""
                {"id": "%s", "email": "%s", "plan": "free", "operator": false,
                 "limits": {"requests_per_second": 1000, "ops_per_month": 1500, "tokens": 1, "mailboxes": 3,
                            "domains": 0, "waits": 5, "longest_retention_seconds": 86400, "archive_bytes": 0,
                            "outside_recipients": 0}}""".formatted(account.id(), account.email())));
    }

    @Test
    void theOperatorHasNoEmailAndNoLimit() {
        JsonNode account = mailyard.operator().read("/v1/me/account");

        assertThat(account.get("operator").asBoolean()).isTrue();
        assertThat(account.get("email").isNull()).isTrue();
        assertThat(account.get("limits")).hasSize(9).allMatch(JsonNode::isNull);
    }

    @Test
    void aKeyLearnsNothingOfItsOwner() {
        Account account = mailyard.account("pro");
        Account operator = new Account("", "", mailyard.operator());

        account.newWorkspaceKey(account.newWorkspace())
                .get("/v1/me/account")
                .then()
                .body("id", equalTo(account.id()), "plan", equalTo("pro"), "email", nullValue());
        operator.newWorkspaceKey(operator.newWorkspace())
                .get("/v1/me/account")
                .then()
                .body("operator", equalTo(false));
    }
}
