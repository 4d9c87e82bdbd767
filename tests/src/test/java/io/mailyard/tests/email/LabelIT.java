package io.mailyard.tests.email;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LabelIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.account("unlimited").newUserToken();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
    final String inbox = "/v1/inbox/" + address;
    String email;

    @BeforeEach
    void twoMailsArrive() {
        List.of("One", "Two").forEach(subject -> mailyard.send(address, Mails.titled(subject)));
        email = "/v1/email/" + api.follow(address, 2).get(0).get("id");
    }

    @Test
    void labelsAreKeptAsTypedAndFilterEveryList() {
        String odd = "Büro, \"{x}\" \\ '--";
        api.patch(email, Map.of("add_labels", List.of(" todo ", odd, "todo")))
                .then()
                .body("labels", contains("todo", odd), "read", equalTo(false));

        String query = "?label=todo&label=" + URLEncoder.encode(odd, UTF_8);
        api.get(inbox + "/emails" + query).then().body("emails.subject", contains("One"), "total", equalTo(1));
        api.get(inbox + "/threads" + query).then().body("threads.subject", contains("One"));
        api.get("/v1/me/messages" + query).then().body("emails.subject", contains("One"));
        api.get(inbox + "/emails?label=todo&label=other").then().body("total", equalTo(0));

        api.patch(email, Map.of("remove_labels", "todo", "read", true))
                .then()
                .body("labels", contains(odd), "read", equalTo(true));
        api.get(inbox + "/emails?label=unread").then().body("emails.subject", contains("Two"));
    }

    @Test
    void aRefusedChangeChangesNothing() {
        api.patch(
                        email,
                        Map.of(
                                "add_labels",
                                IntStream.range(0, 100)
                                        .mapToObj(Integer::toString)
                                        .toList()))
                .then()
                .statusCode(200);

        for (String label : List.of("one too many", "", "sent", "a\nb", "x".repeat(256))) {
            api.patch(email, Map.of("add_labels", List.of(label), "read", true))
                    .then()
                    .statusCode(400)
                    .body("message", containsString("label"));
        }
        api.get(email).then().body("labels", hasSize(100), "read", equalTo(false));
    }
}
