package io.mailyard.mailbox.retention;

import com.google.common.collect.Lists;
import io.mailyard.blobs.BlobStore;
import io.mailyard.database.Sql;
import io.mailyard.platform.Ids;
import io.mailyard.platform.NudgedLoop;
import io.mailyard.platform.kafka.Progress;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.delivery.FindBlobsRequest;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;

/**
 * Removes the blobs of processes that died between writing one and queueing its record. A blob goes only when no stored
 * mail, no queued mail and no record on its way can refer to it. Any number of replicas may run this.
 */
@Singleton
final class Orphans {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration FIRST_SWEEP = Duration.ofHours(1);
    private static final int STEP = 1_000;

    private final NudgedLoop loop = new NudgedLoop("orphan-sweep", this::turn);
    private final Pool database;
    private final BlobStore blobs;
    private final Progress progress;
    private final Stubs stubs;
    private final OrphanSettings settings;
    private boolean started;

    Orphans(Pool database, BlobStore blobs, Progress progress, Stubs stubs, OrphanSettings settings) {
        this.database = database;
        this.blobs = blobs;
        this.progress = progress;
        this.stubs = stubs;
        this.settings = settings;
    }

    void onStart(@Observes StartupEvent event) {
        loop.start();
    }

    void onStop(@Observes ShutdownEvent event) {
        loop.stop();
    }

    private long turn() {
        long soon = Math.min(FIRST_SWEEP.toMillis(), settings.every().toMillis());
        if (!started) {
            started = true;
            return soon;
        }
        try {
            Instant written = Instant.now().minus(settings.age());
            if (!awaitRecordsOnTheirWay()) {
                return soon;
            }
            blobs.listOlderThan(written, this::removeUnused);
            return settings.every().toMillis();
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return 0;
        } catch (IOException | ExecutionException | RuntimeException e) {
            Log.warnf("The sweep of orphaned blobs stopped, and will be tried again: %s", e);
            return soon;
        }
    }

    // In the order in which a blob's key travels, so that none can slip from a later place to an earlier one.
    private boolean awaitRecordsOnTheirWay() throws InterruptedException, ExecutionException {
        return awaitOutbox()
                && progress.awaitCaughtUp(Topic.ACCEPTED_MAIL, "mailyard.mailbox", PATIENCE)
                && awaitOutbox()
                && progress.awaitCaughtUp(Topic.OUTBOUND_MAIL, "mailyard.delivery.outbound", PATIENCE);
    }

    private boolean awaitOutbox() throws InterruptedException {
        long newest = outbox("coalesce(max(id), 0)");
        for (Instant deadline = Instant.now().plus(PATIENCE); Instant.now().isBefore(deadline); Thread.sleep(500)) {
            if (outbox("coalesce(min(id), " + Long.MAX_VALUE + ")") > newest) {
                return true;
            }
        }
        return false;
    }

    private long outbox(String figure) {
        return Sql.of("select " + figure + " from mailbox.outbox")
                .single(database, row -> row.getLong(0))
                .await()
                .atMost(PATIENCE);
    }

    // A key that is no id is not ours. An email's blob has the email's id for its key.
    private void removeUnused(List<String> keys) throws IOException {
        for (List<String> step : Lists.partition(keys, STEP)) {
            Object ids = step.stream().flatMap(key -> Ids.parse(key).stream()).toArray(UUID[]::new);
            List<String> unstored = Sql.of("select key::text from unnest(?::uuid[]) as key", ids)
                    .add("where not exists (select from mailbox.emails where id = key)")
                    .list(database, row -> row.getString(0))
                    .await()
                    .atMost(PATIENCE);
            if (unstored.isEmpty()) {
                continue;
            }
            Set<String> queued = Set.copyOf(stubs.queue()
                    .findBlobs(
                            FindBlobsRequest.newBuilder().addAllKeys(unstored).build())
                    .await()
                    .atMost(PATIENCE)
                    .getKeysList());
            for (String key : unstored) {
                if (!queued.contains(key)) {
                    blobs.delete(key);
                }
            }
        }
    }
}
