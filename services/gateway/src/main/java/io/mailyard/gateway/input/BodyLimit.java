package io.mailyard.gateway.input;

import io.mailyard.gateway.GatewaySettings;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Unis;
import io.mailyard.proto.common.Reason;
import io.mailyard.routing.MailLimits;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.io.ByteArrayInputStream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Reads an admitted request's body, and stops at the limit whether or not a length was declared. */
public class BodyLimit {
    private record Limit(long bytes, String settings) {}

    private final Limit usual;
    private final Limit withAttachments;

    BodyLimit(GatewaySettings settings, MailLimits mail) {
        this.usual = new Limit(settings.maxBodyBytes(), "MAILYARD_HTTP_MAX_BODY");
        // Base64 adds a third, and some encoders wrap its lines.
        this.withAttachments = new Limit(
                settings.maxBodyBytes() + mail.maxAttachmentBytes() * 3 / 2,
                "MAILYARD_SEND_MAX_ATTACHMENTS and MAILYARD_HTTP_MAX_BODY");
    }

    @ServerRequestFilter
    public Uni<Void> read(ContainerRequestContext context, HttpServerRequest request, ResourceInfo route) {
        Limit limit = route.getResourceMethod().isAnnotationPresent(CarriesAttachments.class) ? withAttachments : usual;
        String declared = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (request.isEnded() || (declared == null && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null)) {
            return Unis.done();
        }
        if (declared != null && Long.parseLong(declared) > limit.bytes()) {
            throw tooLarge(limit);
        }
        return collect(request, limit)
                .invoke(body -> context.setEntityStream(new ByteArrayInputStream(body.getBytes())))
                .replaceWithVoid();
    }

    private static Uni<Buffer> collect(HttpServerRequest request, Limit limit) {
        return Uni.createFrom().emitter(emitter -> {
            Buffer body = Buffer.buffer();
            request.handler(chunk -> {
                if (body.length() + (long) chunk.length() <= limit.bytes()) {
                    body.appendBuffer(chunk);
                } else {
                    // Many clients read no answer until they have written everything.
                    request.handler(rest -> {});
                    emitter.fail(tooLarge(limit));
                }
            });
            request.exceptionHandler(cause -> emitter.fail(Refusal.invalid("The request body was cut short.")));
            request.endHandler(end -> emitter.complete(body));
            request.resume();
        });
    }

    private static Refusal tooLarge(Limit limit) {
        return new Refusal(
                Reason.REASON_PAYLOAD_TOO_LARGE,
                "The request body is larger than " + limit.bytes() + " bytes (" + limit.settings() + ").");
    }
}
