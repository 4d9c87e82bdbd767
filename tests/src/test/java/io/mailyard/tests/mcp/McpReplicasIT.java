package io.mailyard.tests.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.restassured.path.json.JsonPath;
import java.util.List;
import org.junit.jupiter.api.Test;

@OnReplicas
class McpReplicasIT {
    @Test
    void oneClientsRequestsAlternateBetweenTwoGateways() {
        Mailyard mailyard = Installations.split();
        List<Api> gateways =
                mailyard.throughEachGateway(mailyard.account("unlimited").newUserToken());
        assertThat(gateways).hasSize(2);

        JsonPath seen = OfficialClient.useEveryTool(mailyard, gateways);

        assertThat(seen.getString("session")).isNull();
        assertThat(seen.getList("signUp.codes")).containsExactly("482913");
        assertThat(seen.getList("thread.untrusted.emails.direction")).containsExactly("out", "in");
    }
}
