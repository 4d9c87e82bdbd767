package io.mailyard.auth.password;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PasswordHashTest {
    @Test
    void onlyThePasswordMatchesHoweverItsAccentsAreComposed() {
        String stored = PasswordHash.of("caf\u00e9 au lait");

        assertThat(stored).startsWith("$argon2id$v=19$m=19456,t=2,p=1$");
        assertThat(PasswordHash.matches("cafe\u0301 au lait", stored)).isTrue();
        assertThat(PasswordHash.matches("cafe au lait", stored)).isFalse();
    }

    @Test
    void eachHashHasItsOwnSalt() {
        assertThat(PasswordHash.of("password")).isNotEqualTo(PasswordHash.of("password"));
    }
}
