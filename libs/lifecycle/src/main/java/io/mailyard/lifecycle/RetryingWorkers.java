package io.mailyard.lifecycle;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Makes workers. At a stop it lets their work in hand finish, while the database is still there. */
@Singleton
public final class RetryingWorkers {
    private final List<RetryingWorker> workers = new CopyOnWriteArrayList<>();

    public RetryingWorker named(String name) {
        RetryingWorker worker = new RetryingWorker(name);
        workers.add(worker);
        return worker;
    }

    void onStop(@Observes Stop.Peers stop) {
        workers.forEach(worker -> stop.waitFor(worker::finish));
    }

    @PreDestroy
    void close() {
        workers.forEach(RetryingWorker::close);
    }
}
