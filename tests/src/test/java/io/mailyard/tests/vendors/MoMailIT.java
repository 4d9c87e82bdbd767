package io.mailyard.tests.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.notNullValue;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MoMailIT {
    static final String ROUTE = "/v1/api/mailboxes";

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("free");
    final Api api = account.session();
    final String name = "_" + Mails.name();
    final String address = name + "@mailyard.test";

    @Test
    void aMailboxIsCheckedMadeListedTakenAndDeleted() {
        String check = ROUTE + "/check-email?domain=mailyard.test&local_part=" + name;
        api.get(check)
                .then()
                .statusCode(200)
                .body("", equalTo(Map.of("success", true, "valid", true, "email_address", address)));

        JsonPath made =
                api.make(ROUTE, Map.of("email_address", address.toUpperCase(Locale.ROOT), "domain", "mailyard.test"));

        assertThat(made.getBoolean("success")).isTrue();
        assertThat(made.getMap("mailbox"))
                .containsKeys("mailbox_id", "created_at")
                .containsAllEntriesOf(Map.of(
                        "email_address",
                        address,
                        "domain",
                        "mailyard.test",
                        "status",
                        "active",
                        "namespace",
                        account.id()));
        api.get(ROUTE).then().body("mailboxes", contains(made.getMap("mailbox")));
        api.get(check)
                .then()
                .statusCode(200)
                .body(
                        "valid",
                        equalTo(false),
                        "code",
                        equalTo("EMAIL_TAKEN"),
                        "details.email_address",
                        equalTo(address));
        assertFault(
                api.post(ROUTE, Map.of("email_address", name, "domain", "mailyard.test")),
                409,
                "EMAIL_TAKEN",
                Map.of("email_address", address));
        api.delete(ROUTE + "/" + made.get("mailbox.mailbox_id")).then().statusCode(204);
    }

    @Test
    void eachFaultHasItsCodeAndDetailsAndMakesNothing() {
        assertFault(api.post(ROUTE, "{"), 400, "BAD_REQUEST", null);
        assertFault(api.post(ROUTE, Map.of("local_part", 12345, "domain", "mailyard.test")), 400, "BAD_REQUEST", null);
        assertFault(
                api.post(ROUTE, Map.of("email_address", "@mailyard.test", "domain", "mailyard.test")),
                400,
                "BAD_REQUEST",
                null);
        assertFault(api.post(ROUTE, Map.of("local_part", name)), 400, "MISSING_FIELDS", null);
        assertFault(api.post(ROUTE, Map.of("domain", "mailyard.test")), 400, "MISSING_FIELDS", null);
        assertFault(api.get(ROUTE + "/check-email?local_part=agent"), 400, "MISSING_FIELDS", null);
        assertFault(
                create(" abc ", "mailyard.test"), 422, "LOCAL_TOO_SHORT", Map.of("min_length", 5, "actual_length", 3));
        assertFault(create("-agent", "mailyard.test"), 422, "INVALID_LOCAL", Map.of("local_part", "-agent"));
        assertFault(create("Admin", "mailyard.test"), 422, "DISALLOWED_LOCAL", Map.of("local_part", "admin"));
        assertFault(
                api.post(ROUTE, Map.of("email_address", "agent@other.test", "domain", "mailyard.test")),
                422,
                "DOMAIN_MISMATCH",
                Map.of("domain_expected", "mailyard.test", "domain_in_request", "other.test"));
        for (String domain : List.of("other.test", "temp.mailyard.test")) {
            assertFault(create(name, domain), 422, "DOMAIN_NOT_ALLOWED", Map.of("domain", domain, "plan", "free"));
        }
        assertFault(mailyard.as(null).get(ROUTE), 401, "UNAUTHORIZED", null);
        api.get(ROUTE + "/check-email?domain=other.test&local_part=agent")
                .then()
                .statusCode(200)
                .body("code", equalTo("DOMAIN_NOT_ALLOWED"));
        api.get(ROUTE).then().body("mailboxes", empty());
    }

    @Test
    void theQuotaSaysWhatItIs() {
        IntStream.range(0, 3).forEach(i -> create(name + i, "mailyard.test"));

        assertFault(
                create(name, "mailyard.test"), 403, "MAILBOX_QUOTA", Map.of("count", 3, "limit", 3, "plan", "free"));
    }

    @Test
    void theCookieRoutesAreMoMailsAndNeedOurOrigin() {
        var body = Map.of("local_part", name, "domain", "mailyard.test");
        byCookie()
                .get("/api/mailboxes/check-email?domain=mailyard.test&local_part=" + name)
                .then()
                .body("valid", equalTo(true));
        assertFault(byCookie().body(body).post("/api/mailboxes"), 403, "FORBIDDEN", null);

        byCookie()
                .header("Origin", api.url())
                .body(body)
                .post("/api/mailboxes")
                .then()
                .statusCode(201)
                .body("mailbox.email_address", equalTo(address));

        assertFault(
                byCookie()
                        .header("Origin", api.url())
                        .body(Map.of("local_part", 12345))
                        .post("/api/mailboxes"),
                400,
                "VALIDATION_ERROR",
                Map.of("field_errors", Map.of("local_part", List.of("The field local_part must be a string."))));
    }

    private RequestSpecification byCookie() {
        return mailyard.as(null).request().cookie("mailyard_session", api.token());
    }

    private Response create(String localPart, String domain) {
        return api.post(ROUTE, Map.of("local_part", localPart, "domain", domain));
    }

    private static void assertFault(Response answer, int status, String code, Map<String, ?> details) {
        answer.then()
                .statusCode(status)
                .body(
                        "success",
                        equalTo(false),
                        "error.code",
                        equalTo(code),
                        "error.message",
                        notNullValue(),
                        "error.details",
                        equalTo(details));
    }
}
