package io.mailyard.lifecycle;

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
final class EventLoopsCheck implements HealthCheck {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private final List<ExecutorProbe> loops = new ArrayList<>();

    EventLoopsCheck(@MainEventLoopGroup EventLoopGroup group) {
        group.forEach(loop -> loops.add(new ExecutorProbe(loop)));
    }

    @Override
    public HealthCheckResponse call() {
        long stuck = loops.stream().filter(loop -> !loop.answersWithin(TIMEOUT)).count();
        return HealthCheckResponse.named("event loops")
                .withData("stuck", stuck)
                .status(stuck == 0)
                .build();
    }
}
