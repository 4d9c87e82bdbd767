package io.mailyard.tests.email;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Smtp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @Test
    void theRawMailKeepsEveryByteBehindOurReceivedHeader() {
        byte[] sent = "Content-Type: text/plain; charset=iso-8859-1\r\n\r\ncafé\r\n".getBytes(ISO_8859_1);
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            smtp.send(Mails.SENDER, List.of(address), sent);
        }

        byte[] raw = api.get("/v1/emails/" + api.firstId(address) + "/raw")
                .then()
                .contentType("message/rfc822")
                .header("Content-Disposition", startsWith("attachment; filename="))
                .extract()
                .asByteArray();

        assertThat(raw).startsWith("Received: from client.test".getBytes(UTF_8)).endsWith(sent);
        assertThat(api.firstEmail(address).getString("text_body")).contains("café");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/html", "image/svg+xml"})
    void aFileThatABrowserCouldRunIsSandboxedAndSaved(String type) {
        mailyard.send(address, Mails.withFile(type, "attachment", "<script>alert(1)</script>".getBytes(UTF_8)));

        api.get("/v1/emails/" + api.firstId(address) + "/attachments/0")
                .then()
                .statusCode(200)
                .header("Content-Type", startsWith(type))
                .header("Content-Disposition", startsWith("attachment;"))
                .header("X-Content-Type-Options", "nosniff")
                .header("Content-Security-Policy", "sandbox; default-src 'none'");
    }

    @Test
    void aNameSplitOverParametersIsWholeInTheListAndInTheHeader() {
        String disposition = "attachment; filename*0*=UTF-8''gr%C3%BC; filename*1*=%C3%9Fe.pdf";
        mailyard.send(address, Mails.withFile("application/pdf", disposition, new byte[3]));
        var email = api.firstEmail(address);

        assertThat(email.getMap("attachments[0]"))
                .containsEntry("index", 0)
                .containsEntry("filename", "grüße.pdf")
                .containsEntry("content_type", "application/pdf")
                .containsEntry("size", 3);
        api.get("/v1/emails/" + email.get("id") + "/attachments/0")
                .then()
                .header("Content-Disposition", containsString("filename*=UTF-8''gr%C3%BC%C3%9Fe.pdf"));
    }

    @Test
    void anEmptyFileDownloadsAndAWrongIndexSaysWhy() {
        mailyard.send(address, Mails.withFile(new byte[0]));
        String attachments = "/v1/emails/" + api.firstId(address) + "/attachments/";

        api.get(attachments + "0").then().statusCode(200).header("Content-Length", "0");
        api.get(attachments + "1").then().statusCode(404).body("message", containsString("the email has 1"));
        api.get(attachments + "first").then().statusCode(400).body("message", containsString("whole number"));
    }
}
