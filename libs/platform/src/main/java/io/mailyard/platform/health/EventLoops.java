package io.mailyard.platform.health;

import io.netty.channel.EventLoopGroup;
import io.quarkus.netty.MainEventLoopGroup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** Fails while any event loop is stuck. That the probe is answered speaks only for the loop that it came in on. */
@Liveness
@Singleton
final class EventLoops implements HealthCheck {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final List<Pulse> loops = new ArrayList<>();

    EventLoops(@MainEventLoopGroup EventLoopGroup group) {
        group.forEach(loop -> loops.add(new Pulse(loop)));
    }

    @Override
    public HealthCheckResponse call() {
        long stuck = loops.stream().filter(loop -> !loop.beatsWithin(PATIENCE)).count();
        return HealthCheckResponse.named("event loops")
                .withData("stuck", stuck)
                .status(stuck == 0)
                .build();
    }
}
