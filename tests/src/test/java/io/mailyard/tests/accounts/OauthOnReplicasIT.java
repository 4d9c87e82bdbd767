package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OidcStandIn;
import io.mailyard.tests.rig.OnReplicas;
import java.util.List;
import org.junit.jupiter.api.Test;

@OnReplicas
class OauthOnReplicasIT {
    final Mailyard mailyard = Installations.split();
    final List<Api> gateways = mailyard.throughEachGateway(mailyard.as(null));
    final String subject = Mails.name();

    @Test
    void aClosedSignUpMakesNoAccount() {
        gateways.get(0).get("/v1/config").then().body("signup", equalTo(false));

        acrossGateways().assertFails("signup_closed");
    }

    @Test
    void anAccountFromBeforeSignUpClosedLogsInThroughAnyReplicas() {
        String id = mailyard.account("free").id();
        mailyard.servers()
                .postgres()
                .run(
                        "update auth.accounts set oauth_issuer = ?, oauth_subject = ? where id = ?",
                        OidcStandIn.INSTANCE.issuer(),
                        subject,
                        id);

        assertThat(acrossGateways().account().get("id").asText()).isEqualTo(id);
    }

    private OauthLogin acrossGateways() {
        return OauthLogin.begin(gateways.get(0), claims -> OidcStandIn.INSTANCE.sign(claims.subject(subject)))
                .at(gateways.get(1));
    }
}
