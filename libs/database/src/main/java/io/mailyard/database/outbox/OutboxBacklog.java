package io.mailyard.database.outbox;

import io.mailyard.database.Sql;
import io.mailyard.platform.metrics.Reading;
import io.mailyard.platform.metrics.Sampler;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** The gauge of each outbox in this JVM. */
@Singleton
final class OutboxBacklog implements Sampler {
    private final Pool database;
    private final OutboxRelay relay;

    OutboxBacklog(Pool database, OutboxRelay relay) {
        this.database = database;
        this.relay = relay;
    }

    @Override
    public String source() {
        return "outbox";
    }

    @Override
    public Uni<List<Reading>> read() {
        return Multi.createFrom()
                .iterable(relay.schemas())
                .onItem()
                .transformToUniAndConcatenate(schema -> Sql.of("select count(*) from " + schema + ".outbox")
                        .single(
                                database,
                                row -> new Reading(
                                        "mailyard.outbox.backlog",
                                        "Committed records that are not in Kafka yet",
                                        row.getLong(0),
                                        Map.of("schema", schema))))
                .collect()
                .asList();
    }
}
