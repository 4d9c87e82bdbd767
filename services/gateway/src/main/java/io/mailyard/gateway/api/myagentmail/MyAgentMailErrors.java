package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorStyle;
import io.mailyard.model.SenderFaults;
import io.mailyard.proto.common.Reason;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

@Singleton
final class MyAgentMailErrors implements ErrorStyle {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Body(String error, String code, @Nullable String email) {}

    @Override
    public boolean claims(HttpServerRequest request) {
        return ErrorStyle.isUnder(request, "/v1/inboxes", "/v1/workspaces", "/v1/ws", BaseUrlAlias.BASE);
    }

    @Override
    public Answer word(ApiError error, RoutingContext exchange) {
        if (error.reason() == Reason.REASON_ADDRESS_TAKEN) {
            return new Answer(
                    409,
                    new Body(error.message(), "USERNAME_TAKEN", error.problem().getSubject()));
        }
        String code = error.status() == 400 ? "VALIDATION_ERROR" : error.upperCaseCode();
        boolean cannotSend = error.isSenderFault(SenderFaults.PAUSED) || error.isSenderFault(SenderFaults.ARCHIVE_FULL);
        return new Answer(cannotSend ? 403 : error.status(), new Body(error.message(), code, null));
    }
}
