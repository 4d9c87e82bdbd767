package io.mailyard.tests.testmode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.JsonSocket;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Smtp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnReplicas
class TestModeOnReplicasIT {
    @Test
    void whatOneReplicaDoesTheOthersKnow() {
        Mailyard mailyard = Installations.split();
        Api first = mailyard.testPort();
        try (var socket = new JsonSocket(
                        "http://127.0.0.1:" + mailyard.parts("gateway").get(1).port("test_http") + "/api/events");
                var smtp = new Smtp(mailyard.parts("ingestion").get(1).port("test_smtp"))) {
            first.send("PUT", "/api/v1/chaos", Map.of("Sender", Map.of("Probability", 100)));
            assertThat(smtp.send("", List.of("a@x.test"), Mails.titled("Refused")))
                    .startsWith("451");
            first.send("PUT", "/api/v1/chaos", Map.of());
            assertThat(smtp.send("", List.of("a@x.test"), Mails.withFile(Mails.noise(300_000))))
                    .startsWith("250");

            JsonNode id = first.read("/api/v1/message/latest").get("ID");
            assertThat(socket.first(event -> event.get("Type").asText().equals("new"))
                            .at("/Data/ID"))
                    .isEqualTo(id);
            assertThat(socket.first(event -> event.get("Type").asText().equals("update"))
                            .at("/Data/ID"))
                    .isEqualTo(id);
        }
    }
}
