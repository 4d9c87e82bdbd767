package io.mailyard.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnCompressionTest {
    static final byte[] TEXT = "A line of a mail.\r\n".repeat(500).getBytes(UTF_8);

    @Test
    void textShrinksAndComesBack() {
        byte[] packed = ColumnCompression.pack(TEXT);

        assertThat(packed).hasSizeLessThan(TEXT.length / 10);
        assertThat(ColumnCompression.unpack(packed)).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 11, 12, 1_024, 300_000})
    void whatCannotShrinkIsStoredAsItIs(int length) {
        byte[] noise = new byte[length];
        new Random(length).nextBytes(noise);

        assertThat(ColumnCompression.pack(noise)).isEqualTo(noise);
        assertThat(ColumnCompression.unpack(noise)).isEqualTo(noise);
    }

    @Test
    void aMailThatLooksPackedComesBackAsItWasSent() {
        byte[] lookalike = ColumnCompression.pack(TEXT);

        assertThat(ColumnCompression.unpack(ColumnCompression.pack(lookalike))).isEqualTo(lookalike);
    }

    @Test
    void aPlainValueThatMerelyStartsWithTheMarkIsLeftAlone() {
        byte[] plain = "\0LZ4\0my\1\0\0\0\77 and then anything".getBytes(UTF_8);

        assertThat(ColumnCompression.unpack(plain)).isEqualTo(plain);
    }

    @Test
    void readsTheStoredFormat() {
        byte[] stored = HexFormat.of().parseHex("004c5a34006d7901" + "00000005" + "50" + "48656c6c6f");

        assertThat(ColumnCompression.unpack(stored)).asString(UTF_8).isEqualTo("Hello");
    }
}
