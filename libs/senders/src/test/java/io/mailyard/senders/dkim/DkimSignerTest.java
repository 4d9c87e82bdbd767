package io.mailyard.senders.dkim;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.mailyard.address.DomainName;
import io.mailyard.senders.Result;
import io.mailyard.senders.Zone;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Base64;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DkimSignerTest {
    private static final String FIELDS = "From: a@x.test\r\nSubject:  Hello\r\n\tagain \r\n";
    private static final Zone ZONE = new Zone();
    private static DkimSigner signer;

    @BeforeAll
    static void publishAKey() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(1024);
        KeyPair keys = generator.generateKeyPair();
        ZONE.with(
                "s._domainkey.x.test",
                "p=" + Base64.getEncoder().encodeToString(keys.getPublic().getEncoded()));
        signer = new DkimSigner(DomainName.parse("x.test"), "s", keys.getPrivate());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\r\n", "\r\nText\r\n", "\r\nText\r\n   \r\n", "\r\nNo line end", "\r\n\r\n\r\n"})
    void theSignatureVerifiesHoweverTheBodyEnds(String rest) throws IOException {
        assertThat(verdict(signature(FIELDS + rest) + FIELDS + rest)).isEqualTo(Result.PASS);
    }

    @Test
    void aBodyOfManyBuffersIsCoveredToItsLastByte() throws IOException {
        String mail = FIELDS + "\r\n" + "A line of text\r\n".repeat(5_000);
        String signed = signature(mail) + mail;

        assertThat(verdict(signed)).isEqualTo(Result.PASS);
        assertThat(verdict(signed + "!")).isEqualTo(Result.FAIL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"From", "Subject", "Reply-To", "To", "Content-Type"})
    void addingAnImportantFieldBreaksItAndAddingATraceDoesNot(String name) throws IOException {
        String mail = FIELDS + "\r\nText\r\n";
        String signed = signature(mail) + mail;

        assertThat(verdict(name + ": b@x.test\r\n" + signed)).isEqualTo(Result.FAIL);
        assertThat(verdict("Received: by y.test\r\n" + signed)).isEqualTo(Result.PASS);
    }

    @Test
    void theFieldIsFolded() throws IOException {
        assertThat(signature(FIELDS).lines()).allMatch(line -> line.length() <= 78);
    }

    @Test
    void aHeaderTooLongToKeepIsNotSignedInPart() {
        assertThatIOException()
                .isThrownBy(() -> signature("X-Filler: text\r\n".repeat(20_000) + FIELDS))
                .withMessageContaining("cannot be signed");
    }

    private static String signature(String mail) throws IOException {
        return signer.sign(new ByteArrayInputStream(mail.getBytes(US_ASCII)), Instant.EPOCH);
    }

    private static Result verdict(String mail) {
        return ZONE.check("a@x.test", mail).dkim();
    }
}
