package io.mailyard.database;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.telemetry.OutageLog;
import io.quarkus.grpc.ExceptionHandler;
import io.quarkus.grpc.ExceptionHandlerProvider;
import io.quarkus.logging.Log;
import jakarta.enterprise.context.ApplicationScoped;

/** Ends a failed gRPC call: a refusal as it is, an outage as "unavailable", and a bug with a line in our own log. */
@ApplicationScoped
public class RpcFailures implements ExceptionHandlerProvider {
    @Override
    public StatusRuntimeException transform(Throwable failure) {
        StatusRuntimeException status = statusOf(failure);
        // Only this process knows the cause.
        if (Refusal.is(Reason.REASON_UNAVAILABLE, status)) {
            OutageLog.record("A call", status);
        }
        return status;
    }

    private static StatusRuntimeException statusOf(Throwable failure) {
        if (failure instanceof StatusRuntimeException refusal) {
            return refusal;
        }
        if (DatabaseFailure.of(failure) == DatabaseFailure.OUTAGE) {
            return Refusal.unavailable("Storage", failure);
        }
        Log.error("A call failed", failure);
        return Status.INTERNAL.asRuntimeException();
    }

    @Override
    public <Q, A> ExceptionHandler<Q, A> createHandler(
            ServerCall.Listener<Q> listener, ServerCall<Q, A> serverCall, Metadata headers) {
        return new ExceptionHandler<>(listener, serverCall, headers) {
            @Override
            protected void handleException(Throwable failure, ServerCall<Q, A> call, Metadata ignored) {
                StatusRuntimeException status = transform(failure);
                Metadata trailers = status.getTrailers();
                call.close(status.getStatus(), trailers == null ? new Metadata() : trailers);
            }
        };
    }
}
