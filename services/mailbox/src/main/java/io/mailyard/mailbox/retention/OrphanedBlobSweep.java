package io.mailyard.mailbox.retention;

import com.google.common.collect.Lists;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.replay.StoredOffsets;
import io.mailyard.kafka.ConsumerProgress;
import io.mailyard.kafka.Topic;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.SetAsideMails;
import io.mailyard.mailbox.store.SharedContents;
import io.mailyard.model.Ids;
import io.mailyard.proto.delivery.FindBlobsRequest;
import io.mailyard.proto.delivery.QueueService;
import io.mailyard.rawmail.RawMail;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Removes the blobs of processes that died between writing one and queueing its record. A blob goes only when no stored
 * mail, no queued mail and no record on its way can refer to it. Any number of replicas may run this.
 */
@Singleton
final class OrphanedBlobSweep extends BackgroundLoop {
    private static final Duration CATCH_UP_TIMEOUT = Duration.ofSeconds(30);
    private static final int STEP = 1_000;

    private final Database database;
    private final RawMail rawMail;
    private final BlobStoreOwner owner;
    private final Map<String, Object> broker;
    private final QueueService outboundQueue;
    private final OrphanSettings settings;

    OrphanedBlobSweep(
            Database database,
            RawMail rawMail,
            BlobStoreOwner owner,
            @Identifier("default-kafka-broker") Map<String, Object> broker,
            QueueService outboundQueue,
            OrphanSettings settings) {
        super("orphan-sweep", soon(settings), soon(settings));
        this.database = database;
        this.rawMail = rawMail;
        this.owner = owner;
        this.broker = broker;
        this.outboundQueue = outboundQueue;
        this.settings = settings;
    }

    @Override
    protected Duration turn() throws InterruptedException, IOException {
        Instant written = Instant.now().minus(settings.age());
        Set<String> setAside = new HashSet<>();
        // Mail that waits for a replay needs its blobs.
        if (!Unis.await(new StoredOffsets("mailbox", database).isWhole()) || !awaitRecordsOnTheirWay(setAside)) {
            return soon(settings);
        }
        Unis.await(SharedContents.removeAbandoned(database, written));
        if (owner.claim()) {
            rawMail.blobs()
                    .listOlderThan(
                            written,
                            keys -> removeUnused(keys.stream()
                                    .filter(key -> !setAside.contains(key))
                                    .toList()));
        }
        return settings.every();
    }

    private static Duration soon(OrphanSettings settings) {
        return Collections.min(List.of(Duration.ofHours(1), settings.every()));
    }

    // In the order in which a blob's key travels, so that none can slip from a later place to an earlier one.
    private boolean awaitRecordsOnTheirWay(Set<String> setAside) throws InterruptedException {
        try (ConsumerProgress progress = new ConsumerProgress(broker, CATCH_UP_TIMEOUT)) {
            if (!awaitOutbox() || !progress.awaitCaughtUp(Topic.ACCEPTED_MAIL, CATCH_UP_TIMEOUT)) {
                return false;
            }
            setAside.addAll(Unis.await(SetAsideMails.blobKeys(database)));
            return awaitOutbox() && progress.awaitCaughtUp(Topic.OUTBOUND_MAIL, CATCH_UP_TIMEOUT);
        }
    }

    private boolean awaitOutbox() throws InterruptedException {
        long newest = outbox("coalesce(max(id), 0)");
        Instant deadline = Instant.now().plus(CATCH_UP_TIMEOUT);
        for (; Instant.now().isBefore(deadline); Thread.sleep(500)) {
            if (outbox("coalesce(min(id), " + Long.MAX_VALUE + ")") > newest) {
                return true;
            }
        }
        return false;
    }

    private long outbox(String figure) {
        return Unis.await(Sql.of("select " + figure + " from mailbox.outbox").single(database, row -> row.getLong(0)));
    }

    // A key that is no id is not ours. A blob's key is the id of its email, or of its shared content.
    private void removeUnused(List<String> keys) {
        for (List<String> step : Lists.partition(keys, STEP)) {
            Set<UUID> ids = step.stream()
                    .flatMap(key -> Ids.parse(key).stream())
                    .collect(Collectors.toCollection(HashSet::new));
            Unis.await(Emails.storedAmong(database, ids)).forEach(ids::remove);
            Unis.await(SharedContents.storedAmong(database, ids)).forEach(ids::remove);
            if (ids.isEmpty()) {
                continue;
            }
            Set<String> unused = ids.stream().map(UUID::toString).collect(Collectors.toCollection(HashSet::new));
            Unis.await(outboundQueue.findBlobs(
                            FindBlobsRequest.newBuilder().addAllKeys(unused).build()))
                    .getKeysList()
                    .forEach(unused::remove);
            rawMail.deleteEach(unused);
        }
    }
}
