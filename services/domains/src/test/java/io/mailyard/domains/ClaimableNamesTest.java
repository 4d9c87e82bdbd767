package io.mailyard.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Refusal;
import io.mailyard.routing.ServedDomains;
import io.mailyard.settings.Settings;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimableNamesTest {
    static final ServedDomains SERVED = new ServedDomains(new Settings(Map.of("MAILYARD_HOSTNAME", "mx.corp.test")));

    @ParameterizedTest
    @CsvSource({
        "Acme.Test., acme.test",
        "acme.co.uk, acme.co.uk",
        "me.github.io, me.github.io",
        "corp.test, corp.test",
        "müller.test, xn--mller-kva.test"
    })
    void aNameOfOnesOwnIsTaken(String text, String name) {
        assertThat(ClaimableNames.check(text, SERVED).ascii()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "com, public suffix",
        "co.uk, public suffix",
        "github.io, public suffix",
        "localhost, public suffix",
        "mailyard.test, own domains",
        "a.temp.mailyard.test, own domains",
        "mx.corp.test, own domains",
        "192.0.2.1, DNS records",
        "a_b.test, DNS records",
        "https://acme.test/, example.com",
        "a@acme.test, example.com"
    })
    void anyOtherIsRefusedWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> ClaimableNames.check(text, SERVED))
                .satisfies(e -> assertThat(Refusal.problemOf(e).orElseThrow().getMessage())
                        .contains(cause));
    }
}
