package io.mailyard.platform.kafka;

import io.mailyard.proto.changes.Change;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.PreDestroy;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** A service's consumer of the changes topic. */
public abstract class ChangeHandler {
    private final BatchWorker worker;

    protected ChangeHandler(String name) {
        this.worker = new BatchWorker(name);
    }

    /** May block. It is tried until it succeeds, and may be given a change twice. */
    protected abstract void handle(Change change);

    protected final Uni<Void> handleAll(ConsumerRecords<byte[], byte[]> records) {
        return worker.untilDone(() -> Records.changes(records).forEach(this::handle));
    }

    @PreDestroy
    public void stop() {
        worker.close();
    }
}
