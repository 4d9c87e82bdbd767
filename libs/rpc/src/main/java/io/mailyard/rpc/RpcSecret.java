package io.mailyard.rpc;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.mailyard.secrets.SecretKey;
import io.mailyard.secrets.Secrets;
import io.quarkus.grpc.GlobalInterceptor;
import jakarta.inject.Singleton;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/** Services believe the {@code Caller} in a request, so they take calls only from holders of the secret key. */
@Singleton
@GlobalInterceptor
public final class RpcSecret implements ServerInterceptor {
    private static final Metadata.Key<String> HEADER =
            Metadata.Key.of("mailyard-secret", Metadata.ASCII_STRING_MARSHALLER);

    private final List<String> secrets;

    RpcSecret(SecretKey key) {
        this.secrets =
                key.derive("rpc").all().stream().map(HexFormat.of()::formatHex).toList();
    }

    /** During a rotation it has both keys, since the peer may know either. */
    Metadata asHeaders() {
        Metadata headers = new Metadata();
        secrets.forEach(secret -> headers.put(HEADER, secret));
        return headers;
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        for (String given : Objects.requireNonNullElse(headers.getAll(HEADER), List.<String>of())) {
            if (secrets.stream().anyMatch(secret -> Secrets.same(secret, given))) {
                return next.startCall(call, headers);
            }
        }
        call.close(Status.UNAUTHENTICATED.withDescription("MAILYARD_SECRET_KEY differs"), new Metadata());
        return new ServerCall.Listener<>() {};
    }
}
