package io.mailyard.database;

import io.mailyard.platform.health.Stop;
import io.quarkus.scheduler.Scheduler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Starts no sweep once a stop has begun, since it would find the pool closed. */
@Singleton
final class ScheduledJobs {
    void onStop(@Observes Stop.Clients stop, Scheduler scheduler) {
        scheduler.pause();
    }
}
