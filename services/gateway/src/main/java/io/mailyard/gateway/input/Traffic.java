package io.mailyard.gateway.input;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorAnswers;
import io.mailyard.platform.health.InFlight;
import io.mailyard.platform.health.Stop;
import io.mailyard.platform.metrics.Meters;
import io.micrometer.core.instrument.Counter;
import io.quarkus.logging.Log;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** Counts requests and their answers. At a stop it turns new ones away, and waits for those in flight. */
@Singleton
final class Traffic {
    private static final int BEFORE_THE_FRONT_DOOR = 1_001;
    private static final String COUNTED = Traffic.class.getName();
    private static final Duration GRACE = Duration.ofSeconds(5);

    private final Function<Integer, Counter> answers =
            Meters.counters("mailyard.http.answers", "HTTP answers", "status", List.of(200, 500, 503));
    private final InFlight requests = new InFlight();
    private final ErrorAnswers errors;
    private volatile boolean closed;

    Traffic(ErrorAnswers errors) {
        this.errors = errors;
    }

    void register(@Observes Filters filters) {
        filters.register(this::enter, BEFORE_THE_FRONT_DOOR);
    }

    void onStop(@Observes Stop.Clients stop) {
        Log.info("The server is shutting down, so new HTTP requests get 503");
        closed = true;
        stop.waitFor(() -> requests.awaitNone(GRACE));
    }

    private void enter(RoutingContext exchange) {
        // A request that is rerouted passes the filters again.
        if (exchange.get(COUNTED) != null) {
            exchange.next();
            return;
        }
        exchange.put(COUNTED, true);
        requests.enter();
        exchange.addEndHandler(end -> {
            requests.leave();
            if (exchange.response().headWritten()) {
                answers.apply(exchange.response().getStatusCode()).increment();
            }
        });
        if (closed) {
            exchange.response().putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
            errors.send(ApiError.shuttingDown(), exchange);
        } else {
            exchange.next();
        }
    }
}
