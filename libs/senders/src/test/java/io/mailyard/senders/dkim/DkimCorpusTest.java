package io.mailyard.senders.dkim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.senders.Corpora;
import io.mailyard.senders.Identifier;
import io.mailyard.senders.Result;
import io.mailyard.senders.Zone;
import io.mailyard.senders.header.HeaderCollector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Public mail that other people's software signed. */
class DkimCorpusTest {
    private record Sample(String mail, JsonNode expected) {
        List<Result> verify(String text) {
            Zone zone = new Zone();
            expected.get("dns_txt").forEachEntry((name, txt) -> zone.with(name, txt.asText()));
            ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
            HeaderCollector collector = new HeaderCollector();
            collector.collect(bytes);
            Dkim dkim = new Dkim(collector.header());
            dkim.hashBody(bytes);
            Instant now = expected.has("now")
                    ? Instant.ofEpochSecond(expected.get("now").asLong())
                    : Instant.now();
            return dkim.verify(zone.lookups(), now).identifiers().stream()
                    .map(Identifier::result)
                    .toList();
        }

        @Override
        public String toString() {
            return expected.get("file").asText();
        }
    }

    @Test
    void everySignaturePasses() throws Exception {
        assertThat(samples()).hasSize(10).allSatisfy(sample -> {
            assertThat(sample.verify(sample.mail())).containsOnly(Result.PASS);
            assertThat(sample.verify(sample.mail().replace("\r\n", "\n"))).containsOnly(Result.PASS);
        });
    }

    @Test
    void everyTamperedCopyFails() throws Exception {
        assertThat(samples()).allSatisfy(sample -> {
            String mail = sample.mail();
            assertThat(sample.verify(mail + "One more line\r\n")).containsOnly(Result.FAIL);
            assertThat(sample.verify(mail.replaceFirst("\r\n\r\n", "\r\n\r\nx")))
                    .containsOnly(Result.FAIL);
            assertThat(sample.verify(mail.replaceFirst("(?m)^Subject:", "Subject: x")))
                    .containsOnly(Result.FAIL);
            assertThat(sample.verify(mail.replaceFirst("(?m)^From:", "From: x")))
                    .containsOnly(Result.FAIL);
            assertThat(sample.verify("From: x@other.test\r\n" + mail))
                    .isNotEmpty()
                    .isSubsetOf(Result.FAIL, Result.POLICY);
        });
    }

    private static List<Sample> samples() throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (String line : Corpora.read("dkim_expected.jsonl").lines().toList()) {
            JsonNode expected = new ObjectMapper().readTree(line);
            samples.add(new Sample(Corpora.read(expected.get("file").asText()).replaceAll("\r?\n", "\r\n"), expected));
        }
        return samples;
    }
}
