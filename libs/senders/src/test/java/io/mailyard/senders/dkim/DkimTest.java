package io.mailyard.senders.dkim;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.senders.Result;
import io.mailyard.senders.Zone;
import io.mailyard.senders.check.Findings;
import io.mailyard.senders.check.SenderCheck;
import io.mailyard.senders.lookup.Lookups;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DkimTest {
    private static final String FIELDS = "From: a@x.test\r\nSubject: Hello\r\n";
    private static final String BODY = "Text\r\n";
    private static final String TAGS = "v=1; a=rsa-sha256; d=x.test; s=s; h=from:subject";
    private static final String KEY_NAME = "s._domainkey.x.test";
    private static final KeyPair KEYS = keys(1024);

    private final Zone zone = new Zone().with(KEY_NAME, published(KEYS));

    /** The clock stands at 1000, and the body has 6 bytes. */
    @ParameterizedTest
    @CsvSource({
        "x=1000, PASS",
        "x=999, PERMERROR",
        "t=3000; x=2000, PERMERROR",
        "x=soon, PERMERROR",
        "x=99999999999999999999, PASS",
        "l=6, PASS",
        "l=5, POLICY",
        "l=0, POLICY",
        "l=7, FAIL",
        "i=a@sub.x.test, PASS",
        "i=@notx.test, PERMERROR",
        "i=x.test, PERMERROR",
        "q=http, PERMERROR",
        "c=loose, PERMERROR",
        "c=simple/relaxed, PASS",
        "d=x.test, PERMERROR",
        "new=tag, PASS"
    })
    void optionalTagsAreObeyed(String tags, Result expected) throws Exception {
        assertThat(verdict(signed(TAGS + "; " + tags))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"from:subject, subject", "sha256, sha1", "v=1, v=2", "s=s, s=absent", "s=s, s=", "d=x.test, d=test"})
    void aSignatureThatCanNeverVerifyIsAPermanentError(String good, String bad) throws Exception {
        assertThat(verdict(signed(TAGS.replace(good, bad)))).isEqualTo(Result.PERMERROR);
    }

    @ParameterizedTest
    @CsvSource({
        "h=sha1:sha256; s=email; t=y, PASS",
        "v=DKIM2, PERMERROR",
        "h=sha1, PERMERROR",
        "k=ed25519, PERMERROR",
        "s=other, PERMERROR",
        "t=y:s, PERMERROR"
    })
    void aKeyIsUsedOnlyAsItsRecordAllows(String tags, Result expected) throws Exception {
        zone.with(KEY_NAME, "unrelated text", tags + "; " + published(KEYS));

        assertThat(verdict(signed(TAGS + "; i=@sub.x.test"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"v=DKIM1; p=", "p=AAAA", "p=!"})
    void aRevokedOrDamagedKeyIsAPermanentError(String record) throws Exception {
        zone.with(KEY_NAME, record);

        assertThat(verdict(signed(TAGS))).isEqualTo(Result.PERMERROR);
    }

    @Test
    void anRsaKeyNeeds1024Bits() throws Exception {
        KeyPair weak = keys(768);
        zone.with(KEY_NAME, published(weak));

        assertThat(verdict(signature(TAGS, weak) + FIELDS + "\r\n" + BODY)).isEqualTo(Result.PERMERROR);
    }

    @Test
    void textAddedAfterTheSignedLengthSpoilsTheSignature() throws Exception {
        assertThat(verdict(signed(TAGS + "; l=6") + "Send money\r\n")).isEqualTo(Result.POLICY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"From: boss@x.test", "FROM : boss@x.test", "Subject: Send money"})
    void aSignedFieldThatIsAddedASecondTimeSpoilsTheSignature(String field) throws Exception {
        assertThat(verdict(field + "\r\n" + signed(TAGS))).isEqualTo(Result.POLICY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"X-Note: a\r\nSend money", "https://evil.test", "<b>: Send money"})
    void aHeaderLineThatTheReaderSeesAsBodySpoilsTheSignature(String line) throws Exception {
        assertThat(verdict(signature(TAGS, KEYS) + FIELDS + line + "\r\n\r\n" + BODY))
                .isEqualTo(Result.POLICY);
    }

    @Test
    void oneGoodSignatureAmongTheFirstTenIsEnough() throws Exception {
        String bad = signature(TAGS.replace("s=s", "s=absent"), KEYS);

        assertThat(verdict(bad.repeat(9) + signed(TAGS))).isEqualTo(Result.PASS);
        assertThat(verdict(bad.repeat(10) + signed(TAGS))).isEqualTo(Result.PERMERROR);
    }

    @Test
    void aKeyThatCannotBeFetchedIsATemporaryError() throws Exception {
        zone.failing(KEY_NAME);

        assertThat(verdict(signed(TAGS))).isEqualTo(Result.TEMPERROR);
    }

    @Test
    void aSlowSpfRecordTakesNoTimeFromDkimOrDmarc() throws Exception {
        zone.silent("slow.test").with("_dmarc.x.test", "v=DMARC1; p=reject");
        SenderCheck check = Zone.arrived("a@slow.test", signed(TAGS));

        assertThat(check.finish(new Lookups(zone, Duration.ofMillis(500)), Instant.now()))
                .isEqualTo(new Findings(Result.TEMPERROR, Result.PASS, Result.PASS));
    }

    @Test
    void damagedMailNeverThrows() throws Exception {
        String mail = signed(TAGS + "; c=relaxed/relaxed; i=@x.test; l=6; x=2000");
        String alphabet = "\r\n \t;:=@.\"<>\\/0a\0\u00ff";
        Random random = new Random(1);
        for (int i = 0; i < 1_000; i++) {
            StringBuilder damaged = new StringBuilder(mail);
            for (int edits = 0; edits < 3; edits++) {
                damaged.setCharAt(random.nextInt(mail.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            }
            assertThat(verdict(damaged.toString()))
                    .as(damaged.toString())
                    .isIn(Result.NONE, Result.FAIL, Result.PERMERROR, Result.POLICY);
        }
    }

    private Result verdict(String mail) {
        return zone.check("a@x.test", mail).dkim();
    }

    private static String signed(String tags) throws Exception {
        return signature(tags, KEYS) + FIELDS + "\r\n" + BODY;
    }

    /** Signs in the simple form, which needs none of the code under test. */
    private static String signature(String tags, KeyPair keys) throws Exception {
        String field = "DKIM-Signature: " + tags + ";\r\n bh="
                + base64(MessageDigest.getInstance("SHA-256").digest(BODY.getBytes(US_ASCII))) + "; b=";
        Signature signer = Signature.getInstance("SHA256withRSA");
        signer.initSign(keys.getPrivate());
        signer.update((FIELDS + field).getBytes(US_ASCII));
        return field + base64(signer.sign()) + "\r\n";
    }

    private static String published(KeyPair keys) {
        return "p=" + base64(keys.getPublic().getEncoded());
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    private static KeyPair keys(int bits) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(bits);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
