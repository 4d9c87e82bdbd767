package io.mailyard.mailbox.caught;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.address.DomainName;
import io.mailyard.proto.mail.CaughtCopy;
import io.mailyard.proto.mailbox.CatchMailRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CaughtDescriptionTest {
    @Test
    void searchCoversTheStartOfALongMailAndTheSnippetSaysThatItIsCut() throws IOException {
        CaughtCopy copy = read("Subject: a\0b\r\n\r\nfirst " + "word ".repeat(CaughtDescription.SEARCHED / 5) + "last")
                .copy();

        assertThat(List.of(copy.getText(), copy.getSource()))
                .allSatisfy(text -> assertThat(text).contains("first").doesNotContain("last", "\0"));
        assertThat(copy.getDetails().getSnippet()).hasSize(203).endsWith("...");
    }

    @Test
    void tagsBecomeLabelsThatAnEmailCanHold() throws IOException {
        String many = IntStream.range(0, 150).mapToObj(i -> "t" + i).collect(Collectors.joining(","));

        assertThat(read("X-Tags: sent, Ünï!code,ünï code,," + many + "\r\n\r\n")
                        .copy()
                        .getLabelsList())
                .hasSize(100)
                .startsWith("Sent", "Ünï code", "t0");
    }

    @Test
    void aMailGetsAMessageIdOnlyIfItHasNone() throws IOException {
        assertThat(read("Subject: a\r\n\r\n").addedHeader())
                .isEqualTo("Return-Path: <>\r\nMessage-ID: <id@mx.test>\r\n");
        assertThat(read("Message-Id: <a@b>\r\n\r\n").addedHeader()).isEqualTo("Return-Path: <>\r\n");
    }

    private static CaughtDescription read(String mail) throws IOException {
        return CaughtDescription.read(
                CatchMailRequest.newBuilder().setTransactionId("id").build(),
                new ByteArrayInputStream(mail.getBytes(StandardCharsets.UTF_8)),
                new DomainName("mx.test"));
    }
}
