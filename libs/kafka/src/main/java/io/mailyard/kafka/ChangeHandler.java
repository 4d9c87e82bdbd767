package io.mailyard.kafka;

import io.mailyard.lifecycle.RetryingWorker;
import io.mailyard.proto.changes.Change;
import io.smallrye.mutiny.Uni;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** A service's consumer of the changes topic. */
public abstract class ChangeHandler {
    private final RetryingWorker worker;

    protected ChangeHandler(RetryingWorker worker) {
        this.worker = worker;
    }

    /** May block. It is tried until it succeeds, and may be given a change twice. */
    protected abstract void handle(Change change);

    protected final Uni<Void> handleAll(ConsumerRecords<byte[], byte[]> records) {
        return worker.untilDone(() -> Records.changes(records).forEach(this::handle));
    }
}
