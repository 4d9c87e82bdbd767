package io.mailyard.lifecycle;

import io.mailyard.telemetry.Tracing;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * What follows SIGTERM. It runs before Quarkus closes anything: by the time of its {@code ShutdownEvent}, the HTTP
 * port and the database's pool may be gone.
 */
@Readiness
@Singleton
final class Drain implements HealthCheck {
    private final Event<Stop> stages;
    private final DrainSettings settings;
    private volatile boolean begun;

    Drain(Event<Stop> stages, DrainSettings settings) {
        this.stages = stages;
        this.settings = settings;
    }

    void onSignal(@Observes ShutdownDelayInitiatedEvent event) throws InterruptedException {
        begun = true;
        Log.infof(
                "Stopping: unready now, and draining in %d ms", settings.delay().toMillis());
        Thread.sleep(settings.delay().toMillis());
        for (Stop stage : List.of(new Stop.Clients(), new Stop.Work(), new Stop.Peers())) {
            stages.fire(stage);
            stage.finish();
        }
        Tracing.flush();
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("not draining").status(!begun).build();
    }
}
