package io.mailyard.gateway.input;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorAnswers;
import io.mailyard.lifecycle.InFlight;
import io.mailyard.lifecycle.Stop;
import io.mailyard.telemetry.Meters;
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

/** Counts requests and their answers. It turns new ones away when too many are open. At a stop it does so too,
 * and waits for those in flight. */
@Singleton
final class InFlightFilter {
    private static final int BEFORE_NORMALIZING = 1_001;
    private static final String COUNTED = InFlightFilter.class.getName();
    private static final Duration GRACE = Duration.ofSeconds(5);

    private final Function<Integer, Counter> answers =
            Meters.counters("mailyard.http.answers", "HTTP answers", "status", List.of(200, 500, 503));
    private final InFlight requests = new InFlight();
    private final ErrorAnswers errors;
    private final ConnectionLimit limit;
    private volatile boolean closed;

    InFlightFilter(ErrorAnswers errors, ConnectionLimit limit) {
        this.limit = limit;
        this.errors = errors;
    }

    void register(@Observes Filters filters) {
        filters.register(this::enter, BEFORE_NORMALIZING);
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
        if (closed || requests.count() > limit.most()) {
            exchange.response().putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
            errors.send(closed ? ApiError.shuttingDown() : ApiError.of(limit.reached()), exchange);
        } else {
            exchange.next();
        }
    }
}
