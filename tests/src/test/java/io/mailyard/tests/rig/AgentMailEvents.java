package io.mailyard.tests.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** A webhook of {@code /v0}, for the events that take more set-up than the SDK can do. */
public final class AgentMailEvents {
    private final Receiver receiver = new Receiver();

    public AgentMailEvents(Api api, String type) {
        api.post("/v0/webhooks", Map.of("url", receiver.url(), "event_types", type))
                .then()
                .statusCode(200);
    }

    /** As the SDK's strict parser reads it. */
    public JsonNode first() {
        var parsed = Programs.run(
                Programs.node("agentmail/parse-event.js", receiver.post(1).body()));
        assertThat(parsed.status()).as(parsed.output()).isZero();
        return Api.json(parsed.output());
    }
}
