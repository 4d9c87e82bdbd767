package io.mailyard.gateway.core.download;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ContentDispositionTest {
    @Test
    void aPlainNameIsQuoted() {
        assertThat(ContentDisposition.attachment("a b.pdf")).isEqualTo("attachment; filename=\"a b.pdf\"");
    }

    @Test
    void anyOtherNameIsEncodedBesideAPlainStandIn() {
        assertThat(ContentDisposition.attachment("grüße *.pdf"))
                .isEqualTo("attachment; filename=\"gr__e *.pdf\"; filename*=UTF-8''gr%C3%BC%C3%9Fe%20%2A.pdf");
    }

    @Test
    void aNameCannotEndTheQuotesOrTheHeader() {
        assertThat(ContentDisposition.attachment("a\"\r\nX: y"))
                .isEqualTo("attachment; filename=\"a___X: y\"; filename*=UTF-8''a%22%0D%0AX%3A%20y");
    }

    @Test
    void aHugeNameKeepsItsExtension() {
        assertThat(ContentDisposition.attachment("a".repeat(9_000) + ".pdf"))
                .isEqualTo("attachment; filename=\"" + "a".repeat(251) + ".pdf\"");
    }
}
