package io.mailyard.tests.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class McpTransportIT {
    static final String PING = "{\"jsonrpc\": \"2.0\", \"id\": 7, \"method\": \"ping\"}";

    final Mailyard mailyard = Installations.standalone();
    final Api nobody = mailyard.as(null);
    final Api anonymous = mailyard.anonymous();

    @Test
    void aTokenWorksInEachOfTheThreeHeaders() {
        Map.of("x-api-token", "", "X-API-Key", "", "Authorization", "Bearer ")
                .forEach((header, prefix) -> ping(nobody.request().header(header, prefix + anonymous.token()))
                        .statusCode(200)
                        .body("id", equalTo(7), "result", equalTo(Map.of())));
    }

    @Test
    void noTokenABadOneAndTheCookieAre401() {
        ping(nobody.request())
                .statusCode(401)
                .header("WWW-Authenticate", "Bearer")
                .body("error.data", equalTo("invalid_token"));
        ping(mailyard.as("tm_live_wrong").request()).statusCode(401);
        ping(nobody.request()
                        .cookie(
                                "mailyard_session",
                                mailyard.account("free").session().token())
                        .header("Origin", mailyard.url()))
                .statusCode(401);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /mcp, 405",
        "DELETE, /mcp, 405",
        "GET, /mcp/sse, 404",
        "GET, /%6dcp//sse, 404",
        "POST, /mcp/messages/1, 404"
    })
    void whatWouldNeedASessionIsClosed(String method, String path, int withToken) {
        assertThat(nobody.statusOf(method, path, "")).isEqualTo(401);
        assertThat(anonymous.statusOf(method, path, "")).isEqualTo(withToken);
    }

    @Test
    void onlyOurOwnOriginAndTheConfiguredOnesMayCall() {
        ping(anonymous.request().header("Origin", "https://elsewhere.test")).statusCode(403);
        ping(anonymous.request().header("Origin", mailyard.url())).statusCode(200);
        ping(anonymous.request().header("Origin", Installations.CORS_ORIGIN))
                .statusCode(200)
                .header("Access-Control-Allow-Origin", Installations.CORS_ORIGIN);
    }

    @Test
    void noSessionIsGivenOutAndOneThatIsSentIsIgnored() {
        anonymous
                .post("/mcp/", """
                        {"jsonrpc": "2.0", "id": "a", "method": "initialize", "params": {"protocolVersion": "2025-06-18"}}""")
                .then()
                .header("Mcp-Session-Id", nullValue())
                .body("result.protocolVersion", equalTo("2025-06-18"));
        ping(anonymous.request().header("Mcp-Session-Id", "of-another-server")).statusCode(200);
    }

    @Test
    void aLargeBodyAndAnUnknownVersionAreRefusedByName() {
        anonymous
                .post("/mcp", PING + " ".repeat(1 << 20))
                .then()
                .statusCode(413)
                .body("error.message", containsString("MAILYARD_HTTP_MAX_BODY"));
        ping(anonymous.request().header("MCP-Protocol-Version", "1999-01-01"))
                .statusCode(400)
                .body("error.message", containsString("2025-06-18"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {                                                                                       | 400 | -32700
            ''                                                                                      | 400 | -32600
            [{"jsonrpc": "2.0", "id": 1, "method": "ping"}]                                         | 400 | -32600
            {"jsonrpc": "2.0", "id": {}, "method": "ping"}                                          | 400 | -32600
            {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": []}                       | 400 | -32600
            {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"arguments": 1}}         | 400 | -32600
            {"jsonrpc": "2.0", "id": 1, "method": "tools/call"}                                     | 200 | -32602
            {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "x", "_meta": 1}} | 200 | -32602
            {"jsonrpc": "2.0", "id": 1, "method": "logging/setLevel", "params": {"level": "loud"}}  | 200 | -32600
            {"jsonrpc": "2.0", "id": 1, "method": "completion/complete"}                            | 200 | -32601
            """)
    void aMalformedMessageGetsAJsonRpcError(String body, int status, int code) {
        anonymous.post("/mcp", body).then().statusCode(status).body("error.code", equalTo(code));
    }

    private static ValidatableResponse ping(RequestSpecification request) {
        return request.body(PING).post("/mcp").then();
    }
}
