package io.mailyard.tests.rig;

import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Random;
import java.util.UUID;

/** Raw mail and fresh addresses. */
public final class Mails {
    public static final String SENDER = "sender@shop.test";

    /** Its text is "Total: 42". */
    public static final String PDF = """
            %PDF-1.4
            1 0 obj <</Type /Catalog /Pages 2 0 R>> endobj
            2 0 obj <</Type /Pages /Kids [3 0 R] /Count 1>> endobj
            3 0 obj <</Type /Page /Parent 2 0 R /MediaBox [0 0 200 200] /Contents 4 0 R
            /Resources <</Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>>>>>>> endobj
            4 0 obj <</Length 40>> stream
            BT /F 12 Tf 20 100 Td (Total: 42) Tj ET
            endstream endobj
            trailer <</Root 1 0 R>>
            """;

    private Mails() {}

    public static String name() {
        return "t" + UUID.randomUUID().toString().replace("-", "").substring(0, 12);
    }

    public static String address() {
        return name() + "@temp.mailyard.test";
    }

    public static String titled(String subject) {
        return from("Shop <" + SENDER + ">", subject);
    }

    public static String from(String from, String subject) {
        return crlf("From: " + from + "\nSubject: " + subject + "\n\nHello.\n");
    }

    public static String withFile(String contentType, String disposition, byte[] bytes) {
        return crlf("""
                From: Shop <sender@shop.test>
                Subject: A file
                MIME-Version: 1.0
                Content-Type: multipart/mixed; boundary=cut

                --cut
                Content-Type: text/plain

                See the file.
                --cut
                Content-Type: %s
                Content-Disposition: %s
                Content-Transfer-Encoding: base64

                """.formatted(contentType, disposition))
                + Base64.getMimeEncoder().encodeToString(bytes) + "\r\n--cut--\r\n";
    }

    public static String withFile(byte[] bytes) {
        return withFile("application/octet-stream", "attachment; filename=data.bin", bytes);
    }

    public static byte[] noise(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    public static String crlf(String text) {
        return text.replace("\n", "\r\n");
    }

    /** Of an Email as the API gives it. */
    public static Duration retentionOf(JsonPath email) {
        return Duration.between(Instant.parse(email.get("created_at")), Instant.parse(email.get("expires_at")));
    }
}
