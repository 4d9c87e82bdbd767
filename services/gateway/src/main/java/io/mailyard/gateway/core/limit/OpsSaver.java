package io.mailyard.gateway.core.limit;

import io.mailyard.async.Unis;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.proto.auth.AccountService;
import io.mailyard.proto.auth.GetOpsRequest;
import io.mailyard.proto.auth.OpsCount;
import io.mailyard.proto.auth.SaveOpsRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.YearMonth;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Sends the counts that have changed to the auth service every few seconds. */
@Singleton
final class OpsSaver extends BackgroundLoop implements SavedOps {
    private static final Duration EVERY = Duration.ofSeconds(3);

    private record Counter(String accountId, YearMonth month) {}

    private final Map<Counter, Long> unsaved = new ConcurrentHashMap<>();
    private final AccountService accountService;

    OpsSaver(AccountService accountService) {
        super("ops-saver", EVERY, EVERY);
        this.accountService = accountService;
    }

    @Override
    public Uni<Long> saved(String accountId, YearMonth month) {
        long known = unsaved.getOrDefault(new Counter(accountId, month), 0L);
        return accountService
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

    @Override
    protected Duration turn() {
        long began = System.nanoTime();
        Unis.await(Unis.bestEffort(save(), EVERY));
        return EVERY.minusNanos(System.nanoTime() - began);
    }

    @Override
    protected void finish() throws InterruptedException {
        super.finish();
        Unis.await(Unis.bestEffort(save(), Duration.ofSeconds(1)));
    }

    // A count that fails to be saved, or changes meanwhile, stays for the next turn.
    private Uni<?> save() {
        Map<Counter, Long> counts = Map.copyOf(unsaved);
        if (counts.isEmpty()) {
            return Unis.done();
        }
        SaveOpsRequest.Builder request = SaveOpsRequest.newBuilder();
        counts.forEach((counter, used) -> request.addCounts(OpsCount.newBuilder()
                .setAccountId(counter.accountId())
                .setMonth(counter.month().toString())
                .setUsed(used)));
        return accountService.saveOps(request.build()).invoke(() -> counts.forEach(unsaved::remove));
    }
}
