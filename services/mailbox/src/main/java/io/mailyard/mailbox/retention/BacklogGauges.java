package io.mailyard.mailbox.retention;

import io.mailyard.database.Database;
import io.mailyard.mailbox.store.Backlog;
import io.mailyard.telemetry.GaugeValue;
import io.mailyard.telemetry.Sampler;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
record BacklogGauges(Database database) implements Sampler {
    @Override
    public String source() {
        return "mailbox";
    }

    @Override
    public Uni<List<GaugeValue>> read() {
        return Backlog.of(database)
                .map(backlog -> List.of(
                        new GaugeValue(
                                "mailyard.mail.set.aside",
                                "Accepted mails that could not be stored yet",
                                backlog.setAside()),
                        new GaugeValue(
                                "mailyard.search.backlog",
                                "Mails that are not in the search index yet",
                                backlog.unindexed()),
                        new GaugeValue(
                                "mailyard.bulk.changes",
                                "Mailboxes whose deletion or new retention is still being written",
                                backlog.bulkChanges()),
                        new GaugeValue(
                                "mailyard.blobs.undeletable",
                                "Blobs of removed mail that could not be deleted yet",
                                backlog.undeletableBlobs())));
    }
}
