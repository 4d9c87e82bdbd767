package io.mailyard.gateway.api.mailtobot;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorStyle;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

@Singleton
final class MailtoBotErrors implements ErrorStyle {
    private record Body(String error) {}

    @Override
    public boolean claims(HttpServerRequest request) {
        return ErrorStyle.isUnder(request, "/api/mailboxes", "/api/tokens");
    }

    @Override
    public Answer word(ApiError error, RoutingContext exchange) {
        int status =
                switch (error.reason()) {
                    case REASON_INVALID_LOCAL_PART, REASON_RESERVED_LOCAL_PART -> 422;
                    case REASON_EMAIL_EXPIRED -> 404;
                    default -> error.status();
                };
        return new Answer(status, new Body(error.message()));
    }
}
