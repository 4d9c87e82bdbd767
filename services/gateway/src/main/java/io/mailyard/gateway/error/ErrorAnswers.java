package io.mailyard.gateway.error;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Writes every error answer. */
@Singleton
public class ErrorAnswers {
    private record Body(String error, String message) {}

    private final ObjectMapper json;

    ErrorAnswers(ObjectMapper json) {
        this.json = json;
    }

    @ServerExceptionMapper
    public Response answer(Throwable failure, RoutingContext exchange) {
        ApiError error = ApiError.of(failure);
        return Response.status(error.status())
                .entity(prepare(error, exchange))
                .type(MediaType.APPLICATION_JSON_TYPE)
                .build();
    }

    /** For failures before a request reaches a resource. */
    public void send(Throwable failure, RoutingContext exchange) {
        ApiError error = ApiError.of(failure);
        String body = prepare(error, exchange);
        exchange.response()
                .setStatusCode(error.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON)
                .end(body);
    }

    private String prepare(ApiError error, RoutingContext exchange) {
        if (error.status() == 401) {
            exchange.response().putHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        } else if (error.status() == 503) {
            exchange.response().putHeader(HttpHeaders.RETRY_AFTER, "1");
        }
        try {
            return json.writeValueAsString(new Body(error.code(), error.message()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
