package io.mailyard.ingestion.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DotDecoderTest {
    static Stream<Arguments> mails() {
        return Stream.of(
                argumentSet("nothing", "", ""),
                argumentSet("a stuffed first line", "..a\r\n", ".a\r\n"),
                argumentSet("stuffed lone dots", "..\r\n..\r\n...\r\n", ".\r\n.\r\n..\r\n"),
                argumentSet("a needless dot", "a\r\n.b\r\n", "a\r\nb\r\n"),
                argumentSet("dots within a line", "a.\r\nb..c\r\n", "a.\r\nb..c\r\n"),
                argumentSet("a dot between bare LFs", "a\n.\nb\r\n", "a\n.\nb\r\n"),
                argumentSet("a dot between bare CRs", "a\r.\rb\r\n", "a\r.\rb\r\n"),
                argumentSet("half an end", "a\n.\r\nb\r\n.\nc\r\n.\r\r\n", "a\n.\r\nb\r\n.\nc\r\n.\r\r\n"),
                argumentSet("LF lines as smtplib sends them", "a\n..b\n..\n\r\n", "a\n.b\n.\n\r\n"),
                argumentSet("LF lines as curl sends them", "a\n.b\n\r\n", "a\n.b\n\r\n"));
    }

    @ParameterizedTest
    @MethodSource("mails")
    void decodesTheSameHoweverTheBytesArrive(String sent, String meant) {
        byte[] wire = (sent + ".\r\nQUIT\r\n").getBytes(ISO_8859_1);
        for (int step = 1; step <= wire.length; step++) {
            DotDecoder decoder = new DotDecoder();
            ByteBuffer input = ByteBuffer.wrap(wire.clone()).limit(0);
            StringBuilder mail = new StringBuilder();
            while (!decoder.hasEnded() && input.limit() < wire.length) {
                input.limit(Math.min(input.limit() + step, wire.length));
                mail.append(ISO_8859_1.decode(decoder.decode(input)));
            }

            assertThat(mail.toString()).isEqualTo(meant);
            assertThat(ISO_8859_1.decode(input.limit(wire.length)).toString()).isEqualTo("QUIT\r\n");
        }
    }
}
