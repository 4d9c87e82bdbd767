package io.mailyard.gateway.api.agentmail;

import io.mailyard.async.Unis;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.redis.RedisCommands;
import io.mailyard.secrets.Secrets;
import io.smallrye.mutiny.Uni;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;

/**
 * The SDK repeats a send after a 5xx, with no Idempotency-Key, and a call that failed on its way back may have queued
 * the mail. So each such send gets a key of ours, which is left in Redis if its outcome is unknown, for the same
 * request to find. Sends that are merely alike each go out.
 */
@Singleton
record RetryKeys(RedisCommands redis) {
    private static final int KEPT_SECONDS = 300;

    /** Makes the call with the key to use. Without Redis it still does, with a fresh one. */
    <T> Uni<T> withKey(String tokenId, SendRequest request, Function<String, Uni<T>> call) {
        String doubts = "mailyard:unsure-sends:" + tokenId + ":" + Secrets.hash(request.toByteArray());
        return redis.send(Request.cmd(Command.LPOP, doubts))
                .onFailure()
                .recoverWithNull()
                .map(earlier -> earlier == null ? Ids.next().toString() : earlier.toString())
                .chain(key -> call.apply(key).onFailure(RetryKeys::leavesDoubt).call(() -> remember(doubts, key)));
    }

    private Uni<Void> remember(String doubts, String key) {
        return Unis.bestEffort(redis.eval(
                "redis.call('RPUSH', KEYS[1], ARGV[1]) redis.call('EXPIRE', KEYS[1], ARGV[2])",
                List.of(doubts),
                key,
                KEPT_SECONDS));
    }

    private static boolean leavesDoubt(Throwable failure) {
        return Refusal.problemOf(failure)
                .map(problem -> problem.getReason() == Reason.REASON_UNAVAILABLE)
                .orElse(true);
    }
}
