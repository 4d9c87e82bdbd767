package io.mailyard.domains;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.address.DomainName;
import io.mailyard.dns.DnsAnswer;
import io.mailyard.dns.MailExchanger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class DomainTest {
    static final Instant ADDED = Instant.parse("2030-01-01T00:00:00Z");
    static final Duration WINDOW = Duration.ofDays(3);
    static final DomainName HOST = DomainName.parse("mx.mailyard.test");
    static final DnsAnswer<MailExchanger> OUR_MX =
            DnsAnswer.of(List.of(new MailExchanger(5, "other.test"), new MailExchanger(20, "mx.mailyard.test")));

    final Domain domain = new Domain(
            UUID.randomUUID(), DomainName.parse("acme.test"), ADDED, new DomainSettings(Duration.ofMinutes(5), WINDOW));

    @Test
    void bothRecordsVerifyItOnceEvenWithPastedQuotes() {
        DnsAnswer<String> txt = DnsAnswer.of(List.of("v=other", "\"tempmail-verify=" + domain.token + "\" "));

        assertThat(review(txt, OUR_MX, 1)).isTrue();
        assertThat(review(txt, OUR_MX, 2)).isFalse();
        assertThat(domain.verifiedAt).isEqualTo(ADDED.plus(Duration.ofHours(1)));
    }

    @Test
    void aVerifiedDomainStaysSoWhenItsRecordsGo() {
        review(DnsAnswer.of(List.of(OwnershipRecords.txtValue(domain.token))), OUR_MX, 1);

        review(DnsAnswer.of(List.of()), OUR_MX, 1_000);

        assertThat(domain.status).isEqualTo(Domain.Status.VERIFIED);
        assertThat(domain.txtStatus).isEqualTo(Finding.Status.MISSING);
    }

    @Test
    void aWrongRecordIsShownAsTextAndFailsTheClaimAfterTheWindow() {
        review(DnsAnswer.of(List.of("tempmail-verify=\0old\n")), OUR_MX, 71);
        assertThat(domain.status).isEqualTo(Domain.Status.PENDING);
        assertThat(domain.describe(HOST, new SigningKey("s", "public", "sealed"))
                        .getRecords(0)
                        .getFoundList())
                .containsExactly("tempmail-verify=?old?");

        review(DnsAnswer.of(List.of()), OUR_MX, 73);
        assertThat(domain.status).isEqualTo(Domain.Status.FAILED);
    }

    @Test
    void aTimeOutFailsTheClaimOnlyAfterASecondWindow() {
        review(DnsAnswer.failure(), OUR_MX, 73);
        assertThat(domain.status).isEqualTo(Domain.Status.PENDING);

        review(DnsAnswer.failure(), OUR_MX, 145);
        assertThat(domain.status).isEqualTo(Domain.Status.FAILED);
    }

    private boolean review(DnsAnswer<String> txt, DnsAnswer<MailExchanger> mx, int hours) {
        return domain.review(
                OwnershipRecords.read(txt, domain.token, mx, HOST), ADDED.plus(Duration.ofHours(hours)), WINDOW);
    }
}
