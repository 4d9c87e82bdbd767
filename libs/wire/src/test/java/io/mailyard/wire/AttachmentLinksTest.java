package io.mailyard.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Refusal;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class AttachmentLinksTest {
    final Instant expiry = Instant.parse("2030-01-01T00:00:00Z");
    final AttachmentLinks links = new AttachmentLinks(new byte[] {1});
    final AttachmentLinks.Grant grant = new AttachmentLinks.Grant("account", "email", 2);
    final String token = links.sign("", grant, expiry).substring(AttachmentLinks.PATH.length() + 1);

    @Test
    void aLinkIsGoodUntilItExpires() {
        assertThat(links.check(token, expiry)).isEqualTo(grant);
        assertThatThrownBy(() -> links.check(token, expiry.plusSeconds(1))).isInstanceOf(Refusal.class);
    }

    @Test
    void aChangedLinkOrAnotherKeyIsRefused() {
        assertThatThrownBy(() -> links.check(token.replace(".2.", ".3."), expiry))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> new AttachmentLinks(new byte[] {2}).check(token, expiry))
                .isInstanceOf(Refusal.class);
    }
}
