package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.grpc.Status;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.RpcPort;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another account's object does not exist. */
class OtherAccountsIT {
    final Mailyard mailyard = Installations.standalone();
    final Api operator = mailyard.operator();
    final Api stranger = mailyard.account("unlimited").session();

    @ParameterizedTest
    @ValueSource(strings = {"postmaster@temp.mailyard.test", "abuse@mailyard.test"})
    void theOperatorsMailIs404OnEveryRoute(String name) {
        String address = name.replace("@", "+" + Mails.name() + "@");
        mailyard.send(address, Mails.withFile(new byte[1]));
        String email = "/v1/email/" + operator.firstId(address);
        String inbox = "/v1/inbox/" + address;

        for (String path : List.of(inbox, inbox + "/emails", email, email + "/raw", email + "/attachments/0")) {
            stranger.get(path).then().statusCode(404);
        }
        for (String path : List.of(inbox, inbox + "/emails", email)) {
            stranger.delete(path).then().statusCode(404);
        }
        stranger.patch(email, Map.of("read", true)).then().statusCode(404);

        assertThat(stranger.get(email).asString())
                .isEqualTo(stranger.get("/v1/email/" + UUID.randomUUID()).asString());
        operator.get(email).then().statusCode(200).body("read", equalTo(false));
    }

    @Test
    void thatTheOperatorsMailExpiredIsAlsoHidden() {
        String address = "admin+" + Mails.name() + "@temp.mailyard.test";
        mailyard.send(address, Mails.titled("Private"));
        String id = operator.firstId(address);

        mailyard.servers().postgres().run("update mailbox.emails set expires_at = now() where id = ?", id);

        operator.get("/v1/email/" + id).then().statusCode(410);
        stranger.get("/v1/email/" + id).then().statusCode(404);
    }

    @Test
    void theInternalPortTakesNoCallWithoutTheSecret() {
        assertThat(RpcPort.callWithoutTheSecret(mailyard)).isEqualTo(Status.Code.UNAUTHENTICATED);
    }
}
