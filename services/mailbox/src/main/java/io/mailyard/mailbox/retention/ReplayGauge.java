package io.mailyard.mailbox.retention;

import io.mailyard.database.Database;
import io.mailyard.database.replay.StoredOffsets;
import io.mailyard.telemetry.GaugeValue;
import io.mailyard.telemetry.Sampler;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
record ReplayGauge(Database database) implements Sampler {
    @Override
    public String source() {
        return "replay";
    }

    @Override
    public Uni<List<GaugeValue>> read() {
        return new StoredOffsets("mailbox", database)
                .unsettled()
                .map(records -> List.of(new GaugeValue(
                        "mailyard.replay.backlog",
                        "Kafka records that the database may lack, and that wait to be replayed",
                        records)));
    }
}
