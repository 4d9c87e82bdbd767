package io.mailyard.delivery.outbound;

import io.mailyard.async.Unis;
import io.mailyard.blobs.BlobStore;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.kafka.Topic;
import io.mailyard.lifecycle.BackgroundLoop;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Frees the blobs of mail that has left, and forgets such mail once Kafka can no longer replay it. */
@Singleton
final class OutboundSweep extends BackgroundLoop {
    /** Kafka drops a segment when its newest record is old enough, and a segment can span as long again. */
    private static final Duration REMEMBER =
            Topic.OUTBOUND_MAIL.retention().multipliedBy(2).plusDays(1);

    private static final Duration EVERY = Duration.ofSeconds(10);
    private static final int STEP = 1_000;

    private final Database database;
    private final BlobStore blobs;

    OutboundSweep(Database database, BlobStore blobs) {
        super("outbound-sweep", EVERY, EVERY);
        this.database = database;
        this.blobs = blobs;
    }

    // A key is forgotten only after its blob is gone, so a crash in between leaves no litter.
    @Override
    protected Duration turn() throws IOException {
        List<Map.Entry<UUID, String>> spent = Unis.await(Sql.of("select id, blob_key from delivery.outbound_mails")
                .add("where finished_at is not null and blob_key is not null limit ?", STEP)
                .list(database, row -> Map.entry(row.getUUID("id"), row.getString("blob_key"))));
        for (Map.Entry<UUID, String> blob : spent) {
            blobs.delete(blob.getValue());
        }
        Unis.await(Sql.of("update delivery.outbound_mails set blob_key = null")
                .add("where id = any(?)", Sql.uuids(spent, Map.Entry::getKey))
                .update(database));
        Unis.await(Sql.of(
                        "delete from delivery.outbound_mails where id = any(array(select id from delivery.outbound_mails")
                .add("where finished_at < ? and blob_key is null", Instant.now().minus(REMEMBER))
                .add("limit ? for update skip locked))", STEP)
                .update(database));
        return EVERY;
    }
}
