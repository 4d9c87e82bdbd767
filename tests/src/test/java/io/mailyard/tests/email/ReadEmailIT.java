package io.mailyard.tests.email;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ReadEmailIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @Test
    void anEmailComesParsedUnderBothPaths() {
        mailyard.send(address, Mails.crlf("""
                From: =?utf-8?q?J=C3=B6rg?= <joerg@shop.test>
                To: Agent <agent@x.test>
                Cc: copy@x.test
                Reply-To: help@shop.test
                Subject: Your order
                Message-ID: <2@shop.test>
                In-Reply-To: <1@x.test>
                Content-Type: multipart/alternative; boundary=b

                --b
                Content-Type: text/plain; charset=utf-8

                Grüße
                --b
                Content-Type: text/html; charset=utf-8

                <p>Grüße</p>
                --b--
                """));
        String id = api.firstId(address);

        var email = api.get("/v1/email/" + id)
                .then()
                .statusCode(200)
                .body("id", equalTo(id), "from_name", equalTo("Jörg"), "envelope_from", equalTo(Mails.SENDER))
                .body("to", equalTo(List.of(Map.of("email", "agent@x.test", "name", "Agent"))))
                .body("cc[0].email", equalTo("copy@x.test"), "reply_to[0].email", equalTo("help@shop.test"))
                .body("text_body", containsString("Grüße"), "html_body", containsString("<p>Grüße</p>"))
                .body("message_id", equalTo("<2@shop.test>"), "in_reply_to", equalTo("<1@x.test>"))
                .body("headers[0].name", equalTo("Received"))
                .body("headers", hasItem(Map.of("name", "Subject", "value", "Your order")))
                .body("attachments", equalTo(List.of()), "parse_error", equalTo(null))
                .body("size", equalTo(api.get("/v1/email/" + id + "/raw").asByteArray().length))
                .extract();
        assertThat(api.get("/v1/emails/" + id).asString()).isEqualTo(email.asString());
    }

    @Test
    void readIsSetAndCleared() {
        mailyard.send(address, Mails.titled("Unread"));
        String path = "/v1/emails/" + api.firstId(address);

        api.patch(path, Map.of("read", true)).then().statusCode(200).body("read", equalTo(true));
        api.get("/v1/inbox/" + address).then().body("emails[0].read", equalTo(true));
        api.patch(path, Map.of("read", false)).then().body("read", equalTo(false));
        api.patch(path, Map.of()).then().statusCode(400).body("message", containsString("read is required"));
    }

    @Test
    void anUnknownOrMalformedIdIs404() {
        for (String id : List.of(UUID.randomUUID().toString(), "1-1-1-1-1", "nonsense")) {
            api.get("/v1/email/" + id).then().statusCode(404).body("error", equalTo("not_found"));
        }
    }
}
