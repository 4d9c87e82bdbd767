package io.mailyard.lifecycle;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.jboss.logging.Logger;

/** Fails once a thread that nothing would start again has died, as of an {@link OutOfMemoryError}. */
@Liveness
@Singleton
public final class ThreadsCheck implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(ThreadsCheck.class);
    private static final Map<String, Boolean> ALIVE = new ConcurrentHashMap<>();

    /** A thread that returns, as at a stop, has not died. */
    public static Thread watch(Thread thread) {
        ALIVE.putIfAbsent(thread.getName(), true);
        thread.setUncaughtExceptionHandler((dead, cause) -> {
            ALIVE.put(dead.getName(), false);
            LOG.errorf(cause, "The thread %s has died. The service needs a restart", dead.getName());
        });
        return thread;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder response = HealthCheckResponse.named("threads");
        ALIVE.forEach(response::withData);
        return response.status(!ALIVE.containsValue(false)).build();
    }
}
