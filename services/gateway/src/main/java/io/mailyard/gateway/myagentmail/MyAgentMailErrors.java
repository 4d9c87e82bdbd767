package io.mailyard.gateway.myagentmail;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorStyle;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.Locale;

@Singleton
final class MyAgentMailErrors implements ErrorStyle {
    private record Body(String error, String code) {}

    @Override
    public boolean claims(HttpServerRequest request) {
        return ErrorStyle.isUnder(request, "/v1/inboxes", "/v1/workspaces");
    }

    @Override
    public Answer word(ApiError error) {
        String code =
                switch (error.status()) {
                    case 400 -> "VALIDATION_ERROR";
                    case 401 -> "UNAUTHORIZED";
                    default -> error.code().toUpperCase(Locale.ROOT);
                };
        return new Answer(error.status(), new Body(error.message(), code));
    }
}
