package io.mailyard.redis;

import io.mailyard.async.Unis;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.lifecycle.ServiceMain;
import io.mailyard.model.Refusal;
import io.mailyard.secrets.SecretKey;
import io.mailyard.settings.BadSetting;
import io.vertx.redis.client.Response;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/**
 * Lets the replicas of all services learn, through Redis, which secret keys the others have. So none writes with a new key
 * while another cannot read it, and a service that has no database to check its key against still notices a wrong one.
 */
@Singleton
public final class KeyRollout extends BackgroundLoop {
    /** A CDI event: this process is about to write with the current key. An observer that throws puts that off. */
    public record Switching() {}

    private static final Duration EVERY = Duration.ofSeconds(1);
    private static final int REMEMBERED_SECONDS = 8;

    /** An emptied Redis hears from every replica again within this many turns. */
    private static final int QUIET_TURNS = 3;

    private static final List<String> KEYS = List.of("mailyard:keys:current", "mailyard:keys:checked");

    // The arguments: the seconds, whether the keys were checked against a database, and the two fingerprints.
    // Gives whether a replica still has the previous key as its current one, and whether checked replicas know neither.
    private static final String EXCHANGE = SlidingWindow.LUA + """
            local function has(key, fingerprint) return redis.call('ZSCORE', key, fingerprint) end
            local any_checked = is_full(KEYS[2], 1)
            if ARGV[2] == 'true' then
              enter(KEYS[2], ARGV[3], ARGV[1])
              enter(KEYS[2], ARGV[4], ARGV[1])
            elseif any_checked and not has(KEYS[2], ARGV[3]) and not has(KEYS[2], ARGV[4]) then
              return {1, 1}
            end
            is_full(KEYS[1], 1)
            enter(KEYS[1], ARGV[3], ARGV[1])
            return {has(KEYS[1], ARGV[4]) and 1 or 0, 0}
            """;

    private final SecretKey key;
    private final RedisCommands redis;
    private final Event<Switching> switching;
    private volatile boolean checked;
    private int quietTurns;

    KeyRollout(SecretKey key, RedisCommands redis, Event<Switching> switching) {
        super("key-rollout", Duration.ZERO, EVERY);
        this.key = key;
        this.redis = redis;
        this.switching = switching;
    }

    /** The database has confirmed this process's keys. */
    public void noteChecked() {
        checked = true;
    }

    @Override
    protected Duration turn() {
        List<String> own = key.fingerprints();
        Response others;
        try {
            others = Unis.await(redis.eval(
                    EXCHANGE,
                    KEYS,
                    REMEMBERED_SECONDS,
                    Boolean.toString(checked),
                    own.get(0),
                    own.get(own.size() - 1)));
        } catch (Refusal redisIsDown) {
            quietTurns = 0;
            return EVERY;
        }
        if (others.get(1).toInteger() == 1 && key.lost().isEmpty()) {
            ServiceMain.refuseToStart(new BadSetting(
                    "MAILYARD_SECRET_KEY",
                    "it is not the key that the other services have, and neither is MAILYARD_SECRET_KEY_PREVIOUS."));
        }
        quietTurns = others.get(0).toInteger() == 1 ? 0 : quietTurns + 1;
        if (!key.hasSwitched() && quietTurns >= QUIET_TURNS) {
            switching.fire(new Switching());
            key.switchToCurrent();
        }
        return EVERY;
    }
}
