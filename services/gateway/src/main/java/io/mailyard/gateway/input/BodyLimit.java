package io.mailyard.gateway.input;

import io.mailyard.gateway.GatewaySettings;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.io.ByteArrayInputStream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Reads an admitted request's body, and stops at the limit whether or not a length was declared. */
public class BodyLimit {
    private final long limit;

    BodyLimit(GatewaySettings settings) {
        this.limit = settings.maxBodyBytes();
    }

    @ServerRequestFilter
    public Uni<Void> read(ContainerRequestContext context, HttpServerRequest request) {
        String declared = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (request.isEnded() || (declared == null && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null)) {
            return Uni.createFrom().voidItem();
        }
        if (declared != null && Long.parseLong(declared) > limit) {
            throw tooLarge();
        }
        return collect(request)
                .invoke(body -> context.setEntityStream(new ByteArrayInputStream(body.getBytes())))
                .replaceWithVoid();
    }

    private Uni<Buffer> collect(HttpServerRequest request) {
        return Uni.createFrom().emitter(emitter -> {
            Buffer body = Buffer.buffer();
            request.handler(chunk -> {
                if (body.length() + (long) chunk.length() <= limit) {
                    body.appendBuffer(chunk);
                } else {
                    // Many clients read no answer until they have written everything.
                    request.handler(rest -> {});
                    emitter.fail(tooLarge());
                }
            });
            request.exceptionHandler(cause -> emitter.fail(Refusal.invalid("The request body was cut short.")));
            request.endHandler(end -> emitter.complete(body));
            request.resume();
        });
    }

    private Refusal tooLarge() {
        return new Refusal(
                Reason.REASON_PAYLOAD_TOO_LARGE,
                "The request body is larger than " + limit + " bytes (MAILYARD_HTTP_MAX_BODY).");
    }
}
