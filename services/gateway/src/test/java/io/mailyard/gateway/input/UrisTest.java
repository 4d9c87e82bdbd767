package io.mailyard.gateway.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrisTest {
    @ParameterizedTest
    @CsvSource({
        "/v1/config, /v1/config",
        "/v1/me?subject=[a|b], /v1/me?subject=%5ba%7cb%5d",
        "/v1/inbox/a@x.test?subject=a;b, /v1/inbox/a@x.test?subject=a%3bb",
        "/v1/inbox/a@b\u00c3\u00bccher.test, /v1/inbox/a@b%c3%bccher.test"
    })
    void aTargetHasOneCanonicalForm(String sent, String canonical) {
        assertThat(Uris.canonical(sent)).isEqualTo(canonical);
        assertThat(Uris.canonical(canonical)).isEqualTo(canonical);
    }
}
