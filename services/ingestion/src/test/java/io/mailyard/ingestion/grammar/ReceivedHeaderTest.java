package io.mailyard.ingestion.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.grammar.ReceivedHeader.Protocol;
import java.net.InetAddress;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ReceivedHeaderTest {
    @Test
    void writesAnIpv6ClientWithoutItsZoneAndANumericTimeZone() throws Exception {
        ReceivedHeader header = new ReceivedHeader(
                ClientName.of("[IPv6:fe80::1]"),
                InetAddress.getByName("fe80::1%1"),
                new DomainName("mx.test"),
                Protocol.of(true, false, true),
                new UUID(0, 1),
                Optional.empty(),
                Instant.parse("2026-03-05T07:08:09Z"));

        assertThat(header.format().split("\r\n", -1))
                .containsExactly(
                        "Received: from [IPv6:fe80::1] ([IPv6:fe80:0:0:0:0:0:0:1])",
                        "\tby mx.test (Mailyard) with UTF8SMTP id 00000000-0000-0000-0000-000000000001;",
                        "\tThu, 5 Mar 2026 07:08:09 +0000",
                        "");
    }
}
