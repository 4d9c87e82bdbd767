package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.gateway.core.admission.TwoStepAdmission;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.wire.JsonText;
import io.quarkiverse.mcp.server.ImageContent;
import io.quarkiverse.mcp.server.TextContent;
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
    /** A result that has a picture beside its fields. */
    record WithPicture(Record fields, ImageContent picture) {}

    private record Result(
            @JsonUnwrapped Record fields,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> ignoredArguments) {}

    /** A number as the routes of {@code /v1} take it, which check its range. */
    static String number(@Nullable Integer given, int fallback) {
        return Integer.toString(given == null ? fallback : given);
    }

    <T extends Record> Uni<ToolResponse> free(Function<RoutingContext, Uni<T>> work) {
        return run(false, work);
    }

    <T extends Record> Uni<ToolResponse> forAnOp(Function<RoutingContext, Uni<T>> work) {
        return run(true, work);
    }

    private <T extends Record> Uni<ToolResponse> run(boolean costsAnOp, Function<RoutingContext, Uni<T>> work) {
        RoutingContext exchange = vertxRequest.getCurrent();
        ToolCall call = ToolCall.of(exchange);
        return admission
                .perform(ToolCatalog.permissionOf(call.tool()), costsAnOp, () -> {
                    if (!ToolCatalog.onlyReads(call.tool())) {
                        Callers.checkMayChange(TwoStepAdmission.callerOf(exchange));
                    }
                    return untilHangUp(work.apply(exchange), exchange);
                })
                .map(result -> success(result, call))
                .onFailure()
                .recoverWithItem(
                        failure -> ToolResponse.error(json.of(ToolRefusal.of(ApiError.of(failure), call.tool()))));
    }

    private ToolResponse success(Record result, ToolCall call) {
        return result instanceof WithPicture both
                ? ToolResponse.success(
                        new TextContent(json.of(new Result(both.fields(), call.ignored()))), both.picture())
                : ToolResponse.success(json.of(new Result(result, call.ignored())));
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
}
