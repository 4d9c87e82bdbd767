package io.mailyard.database.outbox;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.telemetry.GaugeValue;
import io.mailyard.telemetry.Sampler;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** The gauge of each outbox in this JVM. */
@Singleton
record OutboxBacklog(Database database, OutboxRelay relay) implements Sampler {
    @Override
    public String source() {
        return "outbox";
    }

    @Override
    public Uni<List<GaugeValue>> read() {
        return Multi.createFrom()
                .iterable(relay.schemas())
                .onItem()
                .transformToUniAndConcatenate(schema -> Sql.of("select count(*) from " + schema + ".outbox")
                        .single(
                                database,
                                row -> new GaugeValue(
                                        "mailyard.outbox.backlog",
                                        "Committed records that are not in Kafka yet",
                                        row.getLong(0),
                                        Map.of("schema", schema))))
                .collect()
                .asList();
    }
}
