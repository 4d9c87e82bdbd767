package io.mailyard.gateway.input;

import io.mailyard.async.Unis;
import io.mailyard.gateway.GatewaySettings;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.routing.MailLimits;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.io.ByteArrayInputStream;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Reads an admitted request's body, and stops at the limit whether or not a length was declared. */
@Singleton
public class BodyLimit {
    private static final String BODY = "mailyard.body";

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
        return hasBody(request) && !route.getResourceMethod().isAnnotationPresent(StreamsBody.class)
                ? collect(request, limit)
                        .map(Buffer::getBytes)
                        .invoke(body -> {
                            context.setEntityStream(new ByteArrayInputStream(body));
                            context.setProperty(BODY, body);
                        })
                        .replaceWithVoid()
                : Unis.done();
    }

    /** For the filters that run after this one. */
    public static Optional<byte[]> bodyRead(ContainerRequestContext context) {
        return Optional.ofNullable((byte[]) context.getProperty(BODY));
    }

    /** For a request that no resource serves. */
    public Uni<Buffer> bodyOf(HttpServerRequest request, boolean mayCarryAttachments) {
        return hasBody(request)
                ? collect(request, mayCarryAttachments ? withAttachments : usual)
                : Uni.createFrom().item(Buffer.buffer());
    }

    private static boolean hasBody(HttpServerRequest request) {
        return !request.isEnded()
                && (request.headers().contains(HttpHeaders.CONTENT_LENGTH)
                        || request.headers().contains(HttpHeaders.TRANSFER_ENCODING));
    }

    private static Uni<Buffer> collect(HttpServerRequest request, Limit limit) {
        String declared = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (declared != null && Long.parseLong(declared) > limit.bytes()) {
            throw tooLarge(limit);
        }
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
