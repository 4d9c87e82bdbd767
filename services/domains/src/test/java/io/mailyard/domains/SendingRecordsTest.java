package io.mailyard.domains;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.address.DomainName;
import io.mailyard.senders.lookup.Lookups;
import io.mailyard.senders.lookup.Resolver;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SendingRecordsTest {
    final Map<String, List<String>> txt = new HashMap<>(Map.of("_spf.host.test", List.of("v=spf1 ip4:127.0.0.1 -all")));
    final SendingRecords records = new SendingRecords(
            DomainName.parse("mail.acme.test"),
            new SigningKey("s", "AbCd", "sealed"),
            DomainName.parse("mx.host.test"));

    @ParameterizedTest
    @CsvSource({
        "v=spf1 a:mx.host.test ~all, VERIFIED",
        "v=spf1 mx -all, VERIFIED",
        "v=spf1 ip4:127.0.0.0/8 -all, VERIFIED",
        "v=spf1 include:_spf.host.test -all, VERIFIED",
        "v=spf1 ip4:192.0.2.1 ~all, MISMATCH",
        "v=spf1 -all a:mx.host.test, MISMATCH",
        "v=spf1 mx -all|v=spf1 a:mx.host.test ~all, MISMATCH",
        "site-verification=1, MISSING"
    })
    void anSpfRecordWillDoIfItLetsThisServerSend(String published, Finding.Status expected) {
        txt.put("mail.acme.test", List.of(published.split("\\|")));

        assertThat(look().spf().status()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "_dmarc.mail.acme.test, v=DMARC1; p=reject; adkim=s, VERIFIED",
        "_dmarc.acme.test, v=DMARC1; p=quarantine, VERIFIED",
        "_dmarc.mail.acme.test, p=reject, MISMATCH",
        "_dmarc.other.test, v=DMARC1; p=none, MISSING"
    })
    void anyDmarcPolicyThatAppliesWillDo(String name, String published, Finding.Status expected) {
        txt.put(name, List.of(published));

        assertThat(look().dmarc().status()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"p=Ab Cd; t=y, VERIFIED", "v=DKIM1; p=Ab, MISMATCH", "v=DKIM1; p=abcd, MISMATCH"})
    void theDkimRecordMustHoldTheWholeKey(String published, Finding.Status expected) {
        txt.put("s._domainkey.mail.acme.test", List.of(published));

        assertThat(look().dkim().status()).isEqualTo(expected);
    }

    private SendingFindings look() {
        return records.look(new Lookups(new Zone(), Duration.ofSeconds(10)));
    }

    private final class Zone implements Resolver {
        @Override
        public CompletableFuture<List<String>> txt(String name) {
            return CompletableFuture.completedFuture(txt.getOrDefault(name, List.of()));
        }

        @Override
        public CompletableFuture<List<String>> mx(String name) {
            return CompletableFuture.completedFuture(List.of("mx.host.test"));
        }

        @Override
        public CompletableFuture<List<String>> ptr(String name) {
            return CompletableFuture.completedFuture(List.of());
        }

        @Override
        public CompletableFuture<List<InetAddress>> a(String name) {
            return CompletableFuture.completedFuture(List.of(InetAddress.getLoopbackAddress()));
        }

        @Override
        public CompletableFuture<List<InetAddress>> aaaa(String name) {
            return CompletableFuture.completedFuture(List.of());
        }
    }
}
