package io.mailyard.ingestion.grammar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HopCounterTest {
    private static final String MAIL = """
            Received: one
             Received: folded
            Received-SPF: pass
            X-Received: other
            To: a
            RECEIVED:two

            Received: quoted in a bounce
            """;

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\n"})
    void countsOnlyReceivedFieldsOfTheHeader(String lineEnd) {
        HopCounter counter = new HopCounter();

        for (byte b : MAIL.replace("\n", lineEnd).getBytes(US_ASCII)) {
            counter.scan(ByteBuffer.wrap(new byte[] {b}));
        }

        assertThat(counter.hops()).isEqualTo(2);
    }
}
