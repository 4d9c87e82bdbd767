package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorStyle;
import io.mailyard.wire.PascalCase;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

@Singleton
final class MailpitErrors implements ErrorStyle {
    @PascalCase
    private record SendBody(String error) {}

    @Override
    public boolean claims(HttpServerRequest request) {
        return ErrorStyle.isUnder(request, "/mailpit");
    }

    @Override
    public Answer word(ApiError error, RoutingContext exchange) {
        boolean ofSend = ErrorStyle.isUnder(exchange.request(), "/mailpit/api/v1/send");
        return new Answer(
                error.status() == 410 ? 404 : error.status(),
                ofSend ? new SendBody(error.message()) : new PlainText(error.message()));
    }
}
