package io.mailyard.tests.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.AgentMailEvents;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** AgentMail's own SDK is the client. The scenarios are in {@code tests/src/test/js/agentmail}. */
class AgentMailIT {
    final Mailyard mailyard = Installations.standalone();

    @TestFactory
    Stream<DynamicTest> theUnchangedSdk() {
        String token = mailyard.account("unlimited").newUserToken().token();
        var result = Programs.run(Programs.node("agentmail/run.js", mailyard.url(), "" + mailyard.smtpPort(), token));
        assertThat(result.status()).as(result.output()).isZero();
        JsonNode run = Api.json(result.output().substring(result.output().lastIndexOf('\n')));

        return Stream.concat(
                run.get("faults").properties().stream()
                        .map(scenario -> DynamicTest.dynamicTest(
                                scenario.getKey(),
                                () -> assertThat(scenario.getValue().asText())
                                        .as(scenario.getKey())
                                        .isEmpty())),
                Stream.of(DynamicTest.dynamicTest("everyServedOperationWasDriven", () -> {
                    assertThat(run.get("operations").asInt()).isEqualTo(140);
                    assertThat(run.get("driven").asInt()).isEqualTo(121);
                    assertThat(run.get("neither"))
                            .as("neither driven nor answered with 501")
                            .isEmpty();
                })));
    }

    @Test
    void theWebSocketTakesItsKeyInTheQueryAndRefusesBeforeTheUpgrade() {
        assertThat(handshake(
                        "?api_key=" + mailyard.account("free").newUserToken().token()))
                .isEqualTo(101);
        assertThat(handshake("")).isEqualTo(401);
        assertThat(handshake("?api_key=wrong")).isEqualTo(401);
        assertThat(handshake("?api_key=" + mailyard.anonymous().token())).isEqualTo(403);
    }

    @Test
    void aSocketCountsAsAnOpenStream() {
        String query = "?api_key=" + mailyard.account("free").newUserToken().token();
        List<WebSocket> open =
                Stream.generate(() -> connect(query).join()).limit(5).toList();

        assertThat(handshake(query)).isEqualTo(429);
        open.forEach(WebSocket::abort);
        await().until(() -> handshake(query) == 101);
    }

    @Test
    void aVerifiedDomainIsAnEventThatTheSdkCanRead() {
        Account account = mailyard.account("unlimited");
        AgentMailEvents events = new AgentMailEvents(account.session(), "domain.verified");

        String domain = account.newVerifiedDomain();

        assertThat(events.first().at("/domain/domain").asText()).isEqualTo(domain);
        JsonNode read = account.session().read("/v0/domains/" + domain);
        assertThat(read.get("status").asText()).isEqualTo("VERIFIED");
        assertThat(read.at("/records/0/status").asText()).isEqualTo("VALID");
    }

    private int handshake(String query) {
        try {
            connect(query).join().abort();
            return 101;
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
        }
    }

    private CompletableFuture<WebSocket> connect(String query) {
        return HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(
                        URI.create(mailyard.url().replace("http:", "ws:") + "/v0" + query),
                        new WebSocket.Listener() {});
    }
}
