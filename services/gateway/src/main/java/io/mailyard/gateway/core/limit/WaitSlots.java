package io.mailyard.gateway.core.limit;

import io.mailyard.async.Unis;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import io.mailyard.redis.RedisCommands;
import io.mailyard.redis.SlidingWindow;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The cap on open waits and streams, over all replicas. A slot is a short lease, so a dead gateway's come free. */
@Singleton
public final class WaitSlots extends BackgroundLoop {
    private static final int LEASE_SECONDS = 6;
    private static final Duration RENEW_EVERY = Duration.ofSeconds(2);

    private static final String TAKE = SlidingWindow.LUA + """
            if is_full(KEYS[1], ARGV[1]) then return 0 end
            enter(KEYS[1], ARGV[2], ARGV[3])
            return 1
            """;
    // It also brings back the slots that Redis lost, or let lapse while it stood still.
    private static final String RENEW = SlidingWindow.LUA + """
            for i, key in ipairs(KEYS) do
              enter(key, ARGV[i + 1], ARGV[1])
            end
            """;

    // A script, so that it cannot overtake a TAKE that is still queued.
    private static final String RELEASE = "return redis.call('ZREM', KEYS[1], ARGV[1])";

    private final Set<Slot> held = ConcurrentHashMap.newKeySet();
    private final RedisCommands redis;

    WaitSlots(RedisCommands redis) {
        super("wait-slots", RENEW_EVERY, RENEW_EVERY);
        this.redis = redis;
    }

    /** A slot that is not taken yet. */
    public Slot slotFor(Caller caller) {
        return new Slot(caller);
    }

    @Override
    protected Duration turn() {
        List<Slot> slots = held.stream().filter(slot -> slot.granted).toList();
        if (!slots.isEmpty()) {
            Object[] arguments = Stream.concat(
                            Stream.of(LEASE_SECONDS), slots.stream().map(slot -> slot.member))
                    .toArray();
            Unis.bestEffort(redis.eval(
                            RENEW, slots.stream().map(slot -> slot.key).toList(), arguments))

                    // A slot that was released meanwhile has just been put back.
                    .chain(() -> Unis.all(slots.stream()
                            .filter(slot -> !held.contains(slot))
                            .map(Slot::remove)
                            .toList()))
                    .subscribe()
                    .with(done -> {});
        }
        return RENEW_EVERY;
    }

    public final class Slot {
        private final Plan plan;
        private final String key;
        private final String member = SlidingWindow.newMember();
        private volatile boolean granted;

        private Slot(Caller caller) {
            this.plan = caller.getPlan();
            this.key = "mailyard:waits:" + Callers.holder(caller);
        }

        /** Taking it again does nothing. */
        public Uni<Void> take() {
            if (!plan.hasWaits() || !held.add(this)) {
                return Unis.done();
            }
            return redis.eval(TAKE, List.of(key), plan.getWaits(), member, LEASE_SECONDS)
                    .invoke(taken -> {
                        granted = taken.toInteger() == 1;
                        if (!granted) {
                            throw Refusal.later(
                                    Reason.REASON_TOO_MANY_WAITS,
                                    "The " + plan.getName() + " plan allows " + plan.getWaits()
                                            + " open waits and streams.",
                                    1);
                        }
                    })
                    .replaceWithVoid();
        }

        public Uni<Void> release() {
            return held.remove(this) ? remove() : Unis.done();
        }

        private Uni<Void> remove() {
            return Unis.bestEffort(redis.eval(RELEASE, List.of(key), member));
        }
    }
}
