package io.mailyard.gateway.api.mcp;

import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.admission.TwoStepAdmission;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.model.Refusal;
import io.mailyard.wire.JsonText;
import io.quarkiverse.mcp.server.ToolResponse;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a tool's work as an admitted request, and words its outcome. A refusal is a tool error, which models read. */
@Singleton
record ToolCalls(TwoStepAdmission admission, CurrentVertxRequest vertxRequest, JsonText json) {
    record Refused(String error, String message) {}

    /** A number as the routes of {@code /v1} take it, which check its range. */
    static String number(@Nullable Integer given, int fallback) {
        return Integer.toString(given == null ? fallback : given);
    }

    <T extends Record> Uni<ToolResponse> free(Permission permission, Function<RoutingContext, Uni<T>> work) {
        return run(permission, false, work);
    }

    <T extends Record> Uni<ToolResponse> forAnOp(Permission permission, Function<RoutingContext, Uni<T>> work) {
        return run(permission, true, work);
    }

    private <T extends Record> Uni<ToolResponse> run(
            Permission permission, boolean costsAnOp, Function<RoutingContext, Uni<T>> work) {
        RoutingContext exchange = vertxRequest.getCurrent();
        return admission
                .perform(permission, costsAnOp, () -> untilHangUp(work.apply(exchange), exchange))
                .map(result -> ToolResponse.success(json.of(result)))
                .onFailure()
                .recoverWithItem(this::refusal);
    }

    // The library would let the work go on, and a wait would keep its place under the cap.
    private static <T> Uni<T> untilHangUp(Uni<T> work, RoutingContext exchange) {
        Uni<T> hangUp = Uni.createFrom().emitter(emitter -> {
            Runnable fail = () -> emitter.fail(Refusal.invalid("The client hung up."));
            if (exchange.response().closed()) {
                fail.run();
            } else {
                exchange.addEndHandler(end -> {
                    if (end.failed()) {
                        fail.run();
                    }
                });
            }
        });
        return Uni.combine().any().of(List.of(work, hangUp));
    }

    private ToolResponse refusal(Throwable failure) {
        ApiError error = ApiError.of(failure);
        return ToolResponse.error(json.of(new Refused(error.code(), error.message())));
    }
}
