package io.mailyard.gateway.api.agentmail;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.gateway.core.limit.RealRedis;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.SendRequest;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RetryKeysTest {
    static RealRedis redis;

    final RetryKeys retryKeys = new RetryKeys(redis.commands());
    final String token = UUID.randomUUID().toString();
    final SendRequest mail =
            SendRequest.newBuilder().setFrom("ann@mailyard.test").build();

    @BeforeAll
    static void start() throws IOException {
        redis = new RealRedis();
    }

    @AfterAll
    static void stop() throws IOException {
        redis.close();
    }

    @Test
    void theRepeatOfASendWhoseOutcomeIsUnknownHasItsKeyUntilOneIsAnswered() {
        String first = keyOf(token, mail, Refusal.unavailable("Storage"));

        assertThat(keyOf("another token", mail, null)).isNotEqualTo(first);
        assertThat(keyOf(token, mail.toBuilder().setFrom("bob@mailyard.test").build(), null))
                .isNotEqualTo(first);
        assertThat(keyOf(token, mail, new IllegalStateException())).isEqualTo(first);
        assertThat(keyOf(token, mail, null)).isEqualTo(first);
        assertThat(keyOf(token, mail, null)).isNotEqualTo(first);
    }

    @Test
    void aSendThatWasRefusedLeavesNoKey() {
        assertThat(keyOf(token, mail, Refusal.invalid("No."))).isNotEqualTo(keyOf(token, mail, null));
    }

    private String keyOf(String tokenId, SendRequest request, Throwable failure) {
        var used = new AtomicReference<String>();
        retryKeys
                .withKey(tokenId, request, key -> {
                    used.set(key);
                    return failure == null
                            ? Uni.createFrom().item(key)
                            : Uni.createFrom().<String>failure(failure);
                })
                .onFailure()
                .recoverWithNull()
                .await()
                .indefinitely();
        return used.get();
    }
}
