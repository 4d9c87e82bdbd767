package io.mailyard.tests.rig;

import static org.hamcrest.Matchers.equalTo;

import io.restassured.path.json.JsonPath;
import java.util.Map;

/** A fresh account, logged in. */
public record Account(String id, String email, Api session) {
    public static final String PASSWORD = "correct horse";

    public Api newUserToken() {
        return session.with(session.make("/v1/tokens", Map.of()).get("token"));
    }

    public String newWorkspace() {
        return session.make("/v1/workspaces", Map.of("name", "Team")).get("id");
    }

    public Api newWorkspaceKey(String workspace) {
        return session.with(
                session.make("/v1/workspaces/" + workspace + "/keys", Map.of()).get("key"));
    }

    public String newVerifiedDomain() {
        String name = Mails.name() + ".test";
        verify(name);
        return name;
    }

    /** Adds the domain, publishes its records and has them checked. Gives its id. */
    public String verify(String domain) {
        JsonPath added = session.make("/v1/domains", Map.of("domain", domain));
        publish(added);
        session.post("/v1/domains/" + added.get("id") + "/verify").then().body("verify_status", equalTo("verified"));
        return added.get("id");
    }

    /** Does what the answer to adding a domain asks of its owner. */
    public static void publish(JsonPath domain) {
        for (Map<String, Object> record : domain.<Map<String, Object>>getList("dns_records")) {
            String data = record.get("type").equals("MX")
                    ? record.get("priority") + " " + record.get("value") + "."
                    : DnsServer.strings((String) record.get("value"));
            DnsServer.INSTANCE.publish((String) record.get("name"), (String) record.get("type"), data);
        }
    }
}
