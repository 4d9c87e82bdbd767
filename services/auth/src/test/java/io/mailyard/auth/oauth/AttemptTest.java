package io.mailyard.auth.oauth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.FinishOauthLoginRequest;
import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.SecretKey;
import io.mailyard.settings.Settings;
import java.net.URI;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttemptTest {
    final Sealer sealer =
            new Sealer(new SecretKey(new Settings(Map.of("MAILYARD_SECRET_KEY", "k".repeat(32)))).derive("test"));
    final Instant start = Instant.parse("2026-01-01T00:00:00Z");
    final Attempt attempt = Attempt.begin("company", URI.create("https://mail.test/callback"), start);
    final FinishOauthLoginRequest.Builder callback = FinishOauthLoginRequest.newBuilder()
            .setProvider("company")
            .setState(attempt.state().getValue())
            .setSealedAttempt(attempt.seal(sealer));

    @Test
    void lastsTenMinutes() {
        assertThat(Attempt.answeredBy(callback.build(), sealer, start.plusSeconds(600)))
                .isEqualTo(attempt);
        assertThat(refusalAt(start.plusSeconds(601))).contains("over 10 minutes");
    }

    @Test
    void isGoodForItsOwnProviderOnly() {
        callback.setProvider("other");

        assertThat(refusalAt(start)).contains("state");
    }

    @ParameterizedTest
    @ValueSource(strings = {"AAAA", "not base64", "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"})
    void aCookieThatWeDidNotSealIsRefused(String cookie) {
        callback.setSealedAttempt(cookie);

        assertThat(refusalAt(start)).contains("not sealed by this server");
    }

    private String refusalAt(Instant now) {
        Throwable refusal = catchThrowable(() -> Attempt.answeredBy(callback.build(), sealer, now));
        return Refusal.problemOf(refusal).orElseThrow().getMessage();
    }
}
