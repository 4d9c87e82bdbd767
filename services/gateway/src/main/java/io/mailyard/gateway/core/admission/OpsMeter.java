package io.mailyard.gateway.core.admission;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.limit.LimitResult;
import io.mailyard.gateway.core.limit.Limiter;
import io.mailyard.proto.common.Caller;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One request's dealings with the limiter. An Op that the request does not earn goes back, exactly once. */
@RequestScoped
public class OpsMeter {
    private static final String MADE_NOTHING = "mailyard.made-nothing";

    private final AtomicReference<@Nullable LimitResult> unsettled = new AtomicReference<>();
    private final Limiter limiter;
    private final RoutingContext exchange;
    private volatile boolean over;

    @Inject
    OpsMeter(Limiter limiter, CurrentVertxRequest request) {
        this(limiter, request.getCurrent());
    }

    OpsMeter(Limiter limiter, RoutingContext exchange) {
        this.limiter = limiter;
        this.exchange = exchange;
    }

    /** Has the Op given back although the request succeeds. */
    public static void madeNothingNew(RoutingContext exchange) {
        exchange.put(MADE_NOTHING, true);
    }

    /** For an admitted request that turns out to cost an Op. */
    public Uni<Void> debit(Caller caller) {
        return keep(limiter.debit(caller));
    }

    Uni<Void> admit(Caller caller, boolean costsAnOp) {
        return keep(limiter.admit(caller, costsAnOp));
    }

    Uni<Void> settle(boolean succeeded) {
        LimitResult result = unsettled.getAndSet(null);
        return result == null || (succeeded && !exchange.get(MADE_NOTHING, false))
                ? Unis.done()
                : limiter.refund(result).invoke(this::report).replaceWithVoid();
    }

    /** A result is still here only if the client hung up. It has had its Op's worth if a download had begun. */
    @PreDestroy
    void end() {
        over = true;
        LimitResult result = unsettled.getAndSet(null);
        if (result != null && !exchange.response().headWritten()) {
            limiter.refund(result).subscribe().with(refunded -> {});
        }
    }

    // A subscription of its own, since Redis debits even when the client hangs up before the verdict is back.
    private Uni<Void> keep(Uni<LimitResult> verdict) {
        return Uni.createFrom()
                .<LimitResult>emitter(emitter -> verdict.subscribe()
                        .with(
                                result -> {
                                    unsettled.set(result);
                                    if (over) {
                                        end();
                                    }
                                    emitter.complete(result);
                                },
                                emitter::fail))
                .invoke(this::report)
                .invoke(LimitResult::checkAdmitted)
                .replaceWithVoid();
    }

    private void report(LimitResult result) {
        if (!exchange.response().headWritten()) {
            exchange.response()
                    .putHeader("X-Ops-Limit", text(result.quota()))
                    .putHeader("X-Ops-Remaining", text(result.remaining()));
        }
    }

    private static String text(OptionalLong ops) {
        return ops.isPresent() ? Long.toString(ops.getAsLong()) : "unlimited";
    }
}
