package io.mailyard.delivery.outbound;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.kafka.Topic;
import io.mailyard.kafka.TrimSettings;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.rawmail.RawMail;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Frees the blobs of mail that has left, and forgets such mail once Kafka can no longer replay it. */
@Singleton
final class OutboundSweep extends BackgroundLoop {

    private static final Duration EVERY = Duration.ofSeconds(10);
    private static final int STEP = 1_000;

    private final Database database;
    private final RawMail rawMail;
    private final Duration remember;

    OutboundSweep(Database database, RawMail rawMail, TrimSettings trimming) {
        super("outbound-sweep", EVERY, EVERY);
        this.database = database;
        this.rawMail = rawMail;
        Duration usual = Topic.OUTBOUND_MAIL.retention();
        // Kafka drops a segment when its newest record is old enough, and a segment can span as long again.
        this.remember = Collections.max(List.of(usual, trimming.keepRawMail().orElse(usual)))
                .multipliedBy(2)
                .plusDays(1);
    }

    // A key is forgotten only after its blob is gone, so a crash in between leaves no litter.
    @Override
    protected Duration turn() {
        // In no fixed order, so that blobs which cannot be deleted do not keep the others waiting.
        List<Map.Entry<UUID, String>> spent = Unis.await(Sql.of("select id, blob_key from delivery.outbound_mails")
                .add("where finished_at is not null and blob_key is not null order by random() limit ?", STEP)
                .list(database, row -> Map.entry(row.getUUID("id"), row.getString("blob_key"))));
        Set<String> failed =
                rawMail.deleteEach(spent.stream().map(Map.Entry::getValue).toList());
        spent.removeIf(blob -> failed.contains(blob.getValue()));
        Unis.await(Sql.of("update delivery.outbound_mails set blob_key = null")
                .add("where id = any(?)", Sql.uuids(spent, Map.Entry::getKey))
                .update(database));
        Unis.await(Sql.of(
                        "delete from delivery.outbound_mails where id = any(array(select id from delivery.outbound_mails")
                .add("where finished_at < ? and blob_key is null", Instant.now().minus(remember))
                .add("limit ? for update skip locked))", STEP)
                .update(database));
        return EVERY;
    }
}
