package io.mailyard.tests.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.stream.Stream;

/** Runs {@code use-mcp.js}. */
final class OfficialClient {
    private OfficialClient() {}

    /** What the client saw, having sent its requests to the gateways in turn. */
    static JsonPath useEveryTool(Mailyard mailyard, List<Api> gateways) {
        String[] arguments = Stream.concat(
                        Stream.of(gateways.get(0).token(), Integer.toString(mailyard.smtpPort())),
                        gateways.stream().map(Api::url))
                .toArray(String[]::new);
        Programs.Result run = Programs.run(Programs.node("use-mcp.js", arguments));
        assertThat(run.status()).as(run.output()).isZero();
        JsonPath seen = JsonPath.from(run.output());
        assertThat(seen.getList("faults")).isEmpty();
        return seen;
    }
}
