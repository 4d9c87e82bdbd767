package io.mailyard.gateway.core.transfer;

import io.mailyard.async.DaemonThreads;
import io.mailyard.async.Unis;
import io.mailyard.gateway.core.admission.AdmittedCaller;
import io.mailyard.gateway.core.admission.Authenticator;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.proto.common.Caller;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Runs the current request's export or import. Either can take hours, so it has a thread of its own, and its token is checked again and again. */
@Singleton
public final class Transfers {
    private final Executor threads = DaemonThreads.pool("transfer");
    private final CurrentCaller current;
    private final Authenticator authenticator;
    private final TransferLimits limits;
    private final Exporter exporter;
    private final Importer importer;

    Transfers(
            CurrentCaller current,
            Authenticator authenticator,
            TransferLimits limits,
            Exporter exporter,
            Importer importer) {
        this.current = current;
        this.authenticator = authenticator;
        this.limits = limits;
        this.exporter = exporter;
        this.importer = importer;
    }

    public Uni<Void> export(String address, boolean blocked, HttpServerRequest request) {
        Supplier<Caller> caller = rechecked(current.admitted());
        return run(() -> exporter.export(caller, address, blocked, request)).replaceWithVoid();
    }

    public Uni<ImportResult> importInto(String address, HttpServerRequest request) {
        Supplier<Caller> caller = rechecked(current.admitted());
        RequestBody body = new RequestBody(request);
        return run(() -> importer.importAll(caller, address, body))
                .onTermination()
                .invoke(body::close);
    }

    private Supplier<Caller> rechecked(AdmittedCaller admitted) {
        return () -> Unis.await(authenticator.again(admitted));
    }

    private <T> Uni<T> run(Callable<T> work) {
        String account = current.caller().getAccountId();
        Context home = Objects.requireNonNull(Vertx.currentContext());
        return Uni.createFrom().emitter(emitter -> {
            limits.enter(account);
            threads.execute(() -> {
                Runnable answer;
                try {
                    T result = work.call();
                    answer = () -> emitter.complete(result);
                } catch (Exception | Error failure) {
                    answer = () -> emitter.fail(failure);
                }
                limits.leave(account);
                Runnable outcome = answer;
                home.runOnContext(ignored -> outcome.run());
            });
        });
    }
}
