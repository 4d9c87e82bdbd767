package io.mailyard.gateway.core.admission;

import io.mailyard.async.Unis;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.limit.Limiter;
import io.mailyard.gateway.testport.TestPort;
import io.mailyard.model.Callers;
import io.mailyard.proto.common.Caller;
import io.mailyard.secrets.Secrets;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;

/** {@link AdmissionFilter} in two steps, for an endpoint where only the body tells what is asked for and what it costs. */
@Singleton
public record TwoStepAdmission(
        Authenticator authenticator,
        Limiter limiter,
        ClientSettings clients,
        CurrentVertxRequest vertxRequest,
        CurrentCaller current,
        OpsMeter meter,
        TestPort testPort) {
    private static final String CALLER = "mailyard.pass";

    /** Before the body is read, and with no request scope: a token in a header, then the rate limit. */
    public Uni<Void> enter(RoutingContext exchange) {
        return enter(exchange, Credentials.inHeader(exchange.request())).replaceWithVoid();
    }

    /** The same for a token that was found elsewhere. */
    public Uni<AdmittedCaller> enter(RoutingContext exchange, Optional<String> token) {
        if (testPort.serves(exchange.request())) {
            exchange.put(CALLER, AdmittedCaller.ON_TEST_PORT);
            return Uni.createFrom().item(AdmittedCaller.ON_TEST_PORT);
        }
        String hash = Secrets.hash(token.orElseThrow(Credentials::missing));
        return authenticator
                .authenticate(hash)
                .map(caller -> Callers.at(Client.of(exchange.request(), clients).ip(), caller))
                .call(caller -> new OpsMeter(limiter, exchange).admit(caller, false))
                .map(caller -> new AdmittedCaller(caller, hash))
                .invoke(admitted -> exchange.put(CALLER, admitted));
    }

    /** Of a request that has entered. */
    public static Caller callerOf(RoutingContext exchange) {
        return exchange.<AdmittedCaller>get(CALLER).caller();
    }

    /** In the scope of a request that has entered: the permission, the Op, then the work, which must earn the Op. */
    public <T> Uni<T> perform(Permission permission, boolean costsAnOp, Supplier<Uni<T>> work) {
        AdmittedCaller admitted = vertxRequest.getCurrent().get(CALLER);
        current.admit(admitted);
        return Unis.done()
                .invoke(() -> permission.check(admitted.caller()))
                .call(() -> costsAnOp ? meter.debit(admitted.caller()) : Unis.done())
                .chain(work::get)
                .onItemOrFailure()
                .call((result, failure) -> meter.settle(failure == null));
    }
}
