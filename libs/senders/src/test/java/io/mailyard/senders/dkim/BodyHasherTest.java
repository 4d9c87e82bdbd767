package io.mailyard.senders.dkim;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Base64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyHasherTest {
    /** A bar stands for CRLF, an underscore for a space, and a tilde for a bare CR. */
    @ParameterizedTest
    @CsvSource({
        "SIMPLE, '', |", "RELAXED, '', ''", "SIMPLE, |||, |", "RELAXED, _|__||, ''", "SIMPLE, _a__b_|_|||, _a__b_|_|",
        "RELAXED, '__a_\t_b_|_|c||_|', _a_b||c|", "SIMPLE, a, a|", "RELAXED, a_, a|", "RELAXED, a_~b~|, a_~b~|",
                "SIMPLE, a~, a~|"
    })
    void theCanonicalBodyIsHashedWhereverTheStreamIsSplit(Canonicalization form, String body, String canonical) {
        byte[] sent = bytes(body);
        BodyHasher.BodyHash expected = new BodyHasher.BodyHash(
                Base64.getEncoder().encodeToString(Algorithm.sha256().digest(bytes(canonical))),
                bytes(canonical).length);
        for (int split = 0; split <= sent.length; split++) {
            BodyHasher hasher = new BodyHasher(form);
            hasher.update(ByteBuffer.wrap(sent, 0, split));
            hasher.update(ByteBuffer.wrap(sent, split, sent.length - split));
            assertThat(hasher.finish()).isEqualTo(expected);
        }
    }

    private static byte[] bytes(String text) {
        return text.replace("|", "\r\n").replace('_', ' ').replace('~', '\r').getBytes(US_ASCII);
    }
}
