package io.mailyard.gateway.admission;

import io.mailyard.gateway.limit.Limiter;
import io.mailyard.platform.Secrets;
import io.mailyard.platform.Unis;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;

/** {@link Admission} in two steps, for an endpoint where only the body tells what is asked for and what it costs. */
@Singleton
public final class StagedAdmission {
    private static final String PASS = "mailyard.pass";

    private final Authenticator authenticator;
    private final Limiter limiter;
    private final CurrentVertxRequest current;
    private final Call call;
    private final Meter meter;

    StagedAdmission(Authenticator authenticator, Limiter limiter, CurrentVertxRequest current, Call call, Meter meter) {
        this.authenticator = authenticator;
        this.limiter = limiter;
        this.current = current;
        this.call = call;
        this.meter = meter;
    }

    /** Before the body is read, and with no request scope: a token in a header, then the rate limit. */
    public Uni<Void> enter(RoutingContext exchange) {
        return enter(exchange, Credentials.inHeader(exchange.request())).replaceWithVoid();
    }

    /** The same for a token that was found elsewhere. */
    public Uni<Pass> enter(RoutingContext exchange, Optional<String> token) {
        String hash = Secrets.hash(token.orElseThrow(Credentials::missing));
        return authenticator
                .authenticate(hash)
                .call(caller -> new Meter(limiter, exchange).admit(caller, false))
                .map(caller -> new Pass(caller, hash))
                .invoke(pass -> exchange.put(PASS, pass));
    }

    /** In the scope of a request that has entered: the permission, the Op, then the work, which must earn the Op. */
    public <T> Uni<T> perform(Permission permission, boolean costsAnOp, Supplier<Uni<T>> work) {
        Pass pass = current.getCurrent().get(PASS);
        call.admit(pass);
        return Unis.done()
                .invoke(() -> permission.check(pass.caller()))
                .call(() -> costsAnOp ? meter.debit(pass.caller()) : Unis.done())
                .chain(work::get)
                .onItemOrFailure()
                .call((result, failure) -> meter.settle(failure == null));
    }
}
