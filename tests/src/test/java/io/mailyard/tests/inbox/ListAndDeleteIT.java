package io.mailyard.tests.inbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ListAndDeleteIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();
    final String list = "/v1/inbox/" + address + "/emails";

    @BeforeEach
    void deliverThree() {
        mailyard.send(address, Mails.titled("One"));
        mailyard.send(address.replace("@", "+tag@"), Mails.titled("Two"));
        mailyard.send(address, Mails.titled("Three"));
        api.follow(address, 3);
    }

    @Test
    void theListIsPagedNewestFirst() {
        api.get(list).then().body("emails.subject", contains("Three", "Two", "One"), "limit", equalTo(20));
        api.get(list + "?offset=1&limit=1")
                .then()
                .body("emails.subject", contains("Two"))
                .body("total", equalTo(3), "offset", equalTo(1), "limit", equalTo(1));
    }

    @Test
    void deletingOneLeavesTheOthers() {
        String id = api.firstId(address);

        api.delete("/v1/emails/" + id).then().statusCode(204);

        api.get("/v1/email/" + id).then().statusCode(404);
        api.delete("/v1/emails/" + id).then().statusCode(404);
        api.get(list).then().body("emails.subject", contains("Three", "Two"));
    }

    @Test
    void deletingTheListCountsAndHeedsATag() {
        api.delete(list.replace("@", "+tag@")).then().statusCode(200).body("deleted", equalTo(1));
        api.delete(list).then().statusCode(200).body("deleted", equalTo(2));
    }

    @Test
    void aBurntInboxIsEmptyAndStillReceives() {
        api.delete("/v1/inbox/" + address).then().statusCode(204);
        mailyard.send(address, Mails.titled("After"));

        assertThat(api.subjects(address, 1)).containsExactly("After");
    }
}
