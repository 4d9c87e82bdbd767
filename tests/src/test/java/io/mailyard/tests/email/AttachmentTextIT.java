package io.mailyard.tests.email;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.response.ValidatableResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** The formats are tested in their library. This shows that the built server can start the process that reads them. */
class AttachmentTextIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.operator();

    @Test
    void aPdfGivesItsText() {
        textOf("application/pdf", Mails.PDF.getBytes(UTF_8))
                .body("text", equalTo("Total: 42"), "truncated", equalTo(false));
    }

    @Test
    void soDoesAWordFile() throws IOException {
        String office = "http://schemas.openxmlformats.org/";
        Map<String, String> entries = Map.of(
                "[Content_Types].xml",
                "<Types xmlns='" + office
                        + "package/2006/content-types'><Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                        + "<Override PartName='/word/document.xml' ContentType='application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml'/></Types>",
                "_rels/.rels",
                "<Relationships xmlns='" + office
                        + "package/2006/relationships'><Relationship Id='a' Target='word/document.xml' Type='" + office
                        + "officeDocument/2006/relationships/officeDocument'/></Relationships>",
                "word/document.xml",
                "<document xmlns='" + office
                        + "wordprocessingml/2006/main'><body><p><r><t>Grüße</t></r></p></body></document>");
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }

        textOf("application/octet-stream", bytes.toByteArray()).body("text", equalTo("Grüße"));
    }

    @Test
    void aFileWithoutTextIs422AndSaysWhy() {
        textOf("application/pdf", Mails.noise(300_000)).statusCode(422).body("error", equalTo("attachment_damaged"));
        textOf("image/png", Mails.noise(300)).statusCode(422).body("error", equalTo("attachment_unsupported"));
    }

    private ValidatableResponse textOf(String type, byte[] file) {
        String inbox = Mails.address();
        mailyard.send(inbox, Mails.withFile(type, "attachment", file));
        return api.get("/v1/email/" + api.firstId(inbox) + "/attachments/0/text")
                .then();
    }
}
