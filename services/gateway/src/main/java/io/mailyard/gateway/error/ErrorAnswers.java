package io.mailyard.gateway.error;

import io.mailyard.telemetry.Meters;
import io.mailyard.wire.JsonText;
import io.micrometer.core.instrument.Counter;
import io.quarkus.arc.All;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Writes every error answer, in the style of the API that was called. */
@Singleton
public class ErrorAnswers {
    private record V1Body(String error, String message) {}

    private final Function<String, Counter> limited = Meters.counters(
            "mailyard.http.limited",
            "Requests refused with 429",
            "reason",
            List.of("rate_limit_exceeded", "ops_quota_exceeded", "too_many_waits"));
    private final List<ErrorStyle> styles;
    private final JsonText json;

    ErrorAnswers(@All List<ErrorStyle> styles, JsonText json) {
        this.styles = styles;
        this.json = json;
    }

    @ServerExceptionMapper
    public Response answer(Throwable failure, RoutingContext exchange) {
        ErrorStyle.Answer answer = prepare(ApiError.of(failure), exchange);
        return Response.status(answer.status())
                .entity(textOf(answer))
                .type(typeOf(answer))
                .build();
    }

    /** For failures before a request reaches a resource. */
    public void send(Throwable failure, RoutingContext exchange) {
        send(ApiError.of(failure), exchange);
    }

    public void send(ApiError error, RoutingContext exchange) {
        ErrorStyle.Answer answer = prepare(error, exchange);
        exchange.response()
                .setStatusCode(answer.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, typeOf(answer))
                .end(textOf(answer));
    }

    private String textOf(ErrorStyle.Answer answer) {
        return answer.body() instanceof ErrorStyle.PlainText plain ? plain.text() : json.of(answer.body());
    }

    private static String typeOf(ErrorStyle.Answer answer) {
        return answer.body() instanceof ErrorStyle.PlainText ? "text/plain; charset=utf-8" : MediaType.APPLICATION_JSON;
    }

    private ErrorStyle.Answer prepare(ApiError error, RoutingContext exchange) {
        if (error.status() == 429) {
            limited.apply(error.code()).increment();
        }
        if (error.status() == 401) {
            exchange.response().putHeader("WWW-Authenticate", "Bearer");
        }
        if (error.problem().getRetryAfterSeconds() > 0) {
            exchange.response()
                    .putHeader(
                            HttpHeaders.RETRY_AFTER,
                            Integer.toString(error.problem().getRetryAfterSeconds()));
        }
        return styles.stream()
                .filter(style -> style.claims(exchange.request()))
                .findFirst()
                .map(style -> style.word(error, exchange))
                .orElseGet(() -> new ErrorStyle.Answer(error.status(), new V1Body(error.code(), error.message())));
    }
}
