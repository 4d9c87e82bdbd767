package io.mailyard.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Refusal;
import io.mailyard.secrets.SecretKey;
import io.mailyard.settings.Settings;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AttachmentLinksTest {
    final Instant expiry = Instant.parse("2030-01-01T00:00:00Z");
    final AttachmentLinks links = new AttachmentLinks(keys("1", ""));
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
        assertThatThrownBy(() -> new AttachmentLinks(keys("2", "3")).check(token, expiry))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void duringARotationALinkIsSignedSoThatEveryReplicaCanCheckIt() {
        SecretKey rotating = keys("2", "1");
        var during = new AttachmentLinks(rotating);
        var grant = new AttachmentLinks.Grant("account", "email", 0);
        String early = during.sign("", grant, expiry).substring(AttachmentLinks.PATH.length() + 1);
        rotating.switchToCurrent();
        String late = during.sign("", grant, expiry).substring(AttachmentLinks.PATH.length() + 1);

        assertThat(links.check(early, expiry)).isEqualTo(grant);
        assertThat(during.check(early, expiry)).isEqualTo(grant);
        assertThat(new AttachmentLinks(keys("2", "")).check(late, expiry)).isEqualTo(grant);
    }

    private static SecretKey keys(String current, String previous) {
        return new SecretKey(new Settings(Map.of(
                "MAILYARD_SECRET_KEY", current.repeat(32), "MAILYARD_SECRET_KEY_PREVIOUS", previous.repeat(32))));
    }
}
