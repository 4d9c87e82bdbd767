package io.mailyard.gateway.limit;

import io.mailyard.platform.Unis;
import io.mailyard.platform.health.Stop;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.auth.GetOpsRequest;
import io.mailyard.proto.auth.OpsCount;
import io.mailyard.proto.auth.SaveOpsRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.YearMonth;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Sends the counts that have changed to the auth service every few seconds. */
@Singleton
final class AuthOpsLedger implements OpsLedger {
    private static final Duration EVERY = Duration.ofSeconds(3);

    private record Counter(String accountId, YearMonth month) {}

    private final Map<Counter, Long> unsaved = new ConcurrentHashMap<>();
    private final Stubs stubs;

    AuthOpsLedger(Stubs stubs, Vertx vertx) {
        this.stubs = stubs;
        vertx.setPeriodic(EVERY.toMillis(), timer -> save().subscribe().with(done -> {}));
    }

    @Override
    public Uni<Long> saved(String accountId, YearMonth month) {
        long known = unsaved.getOrDefault(new Counter(accountId, month), 0L);
        return stubs.accounts()
                .getOps(GetOpsRequest.newBuilder()
                        .setAccountId(accountId)
                        .setMonth(month.toString())
                        .build())
                .map(saved -> Math.max(known, saved.getUsed()));
    }

    @Override
    public void note(String accountId, YearMonth month, long used) {
        unsaved.put(new Counter(accountId, month), used);
    }

    void onStop(@Observes Stop.Work stop) {
        stop.waitFor(this::saveLast);
    }

    private void saveLast() {
        save().ifNoItem()
                .after(Duration.ofSeconds(1))
                .recoverWithUni(Unis.done())
                .await()
                .indefinitely();
    }

    // A count that fails to be saved, or changes meanwhile, stays for the next turn.
    private Uni<Void> save() {
        Map<Counter, Long> counts = Map.copyOf(unsaved);
        if (counts.isEmpty()) {
            return Unis.done();
        }
        SaveOpsRequest.Builder request = SaveOpsRequest.newBuilder();
        counts.forEach((counter, used) -> request.addCounts(OpsCount.newBuilder()
                .setAccountId(counter.accountId())
                .setMonth(counter.month().toString())
                .setUsed(used)));
        return stubs.accounts()
                .saveOps(request.build())
                .invoke(() -> counts.forEach(unsaved::remove))
                .replaceWithVoid()
                .onFailure()
                .recoverWithNull();
    }
}
