package io.mailyard.database.outbox;

import com.google.protobuf.Message;
import io.mailyard.database.Sql;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Times;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.platform.redis.CacheKey;
import io.mailyard.platform.redis.SharedCache;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** What one transaction does beyond its own tables. */
public final class Effects {
    private final List<CacheKey> outdated = new ArrayList<>();
    private final String schema;
    private final SharedCache cache;

    Effects(String schema, SharedCache cache) {
        this.schema = schema;
        this.cache = cache;
    }

    public static Change.Builder change(ChangeType type, UUID accountId) {
        return Change.newBuilder()
                .setId(Ids.next().toString())
                .setType(type)
                .setTime(Times.toProto(Instant.now()))
                .setAccountId(accountId.toString());
    }

    /** Fails, and so rolls the transaction back, when Redis cannot be told. */
    public Uni<Void> outdate(List<CacheKey> keys) {
        outdated.addAll(keys);
        return cache.hold(keys);
    }

    public Uni<Void> announce(Change.Builder change) {
        return publish(Topic.CHANGES, change.getAccountId(), change.build());
    }

    /** The record reaches Kafka if and only if the transaction commits. */
    public Uni<Void> publish(Topic topic, String key, Message value) {
        return Sql.of("insert into " + schema + ".outbox (topic, key, value)")
                .add("values (?, ?, ?)", topic.topicName(), key, value.toByteArray())
                .updateInSession()
                .replaceWithVoid();
    }

    List<CacheKey> outdated() {
        return outdated;
    }
}
