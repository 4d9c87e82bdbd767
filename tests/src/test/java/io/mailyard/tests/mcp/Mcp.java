package io.mailyard.tests.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.rig.Api;
import io.restassured.path.json.JsonPath;
import java.util.Map;

/** Calls tools by bare HTTP requests, with no handshake. */
public record Mcp(Api api) {
    public static String request(String tool, Map<String, ?> arguments) {
        return new ObjectMapper()
                .valueToTree(Map.of(
                        "jsonrpc",
                        "2.0",
                        "id",
                        1,
                        "method",
                        "tools/call",
                        "params",
                        Map.of("name", tool, "arguments", arguments)))
                .toString();
    }

    public JsonPath call(String tool, Map<String, ?> arguments) {
        return JsonPath.from(text(tool, arguments, false));
    }

    /** Expects a tool error, and gives its text. */
    public String refusal(String tool, Map<String, ?> arguments) {
        return text(tool, arguments, true);
    }

    int opsUsed() {
        return api.get("/v1/ops").path("used");
    }

    private String text(String tool, Map<String, ?> arguments, boolean isError) {
        String answer = api.post("/mcp", request(tool, arguments))
                .then()
                .statusCode(200)
                .extract()
                .asString();
        JsonPath json = JsonPath.from(answer);
        assertThat(json.<Boolean>get("result.isError")).as(answer).isEqualTo(isError);
        return json.getString("result.content[0].text");
    }
}
