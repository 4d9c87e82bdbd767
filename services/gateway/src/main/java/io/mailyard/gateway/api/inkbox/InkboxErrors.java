package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorStyle;
import io.mailyard.model.SenderFaults;
import io.mailyard.proto.common.Reason;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

@Singleton
final class InkboxErrors implements ErrorStyle {
    private record Body(String detail) {}

    private record Duplicate(String message, String existingRuleId) {}

    private record DuplicateBody(Duplicate detail) {}

    /** A self-hosted server has no page on which to buy more. */
    private record StorageLimit(String error, String message, String upgradeUrl, long limitBytes) {}

    private record StorageLimitBody(StorageLimit detail) {}

    @Override
    public boolean claims(HttpServerRequest request) {
        return ErrorStyle.isUnder(request, "/mailboxes", "/api/v1", "/api/whoami");
    }

    @Override
    public Answer word(ApiError error, RoutingContext exchange) {
        if (error.reason() == Reason.REASON_RULE_EXISTS) {
            return new Answer(
                    409,
                    new DuplicateBody(
                            new Duplicate(error.message(), error.problem().getSubject())));
        }
        if (error.isSenderFault(SenderFaults.ARCHIVE_FULL)) {
            return new Answer(
                    402,
                    new StorageLimitBody(new StorageLimit(
                            "storage_limit_exceeded",
                            error.message(),
                            "",
                            error.problem().getLimit())));
        }
        boolean invalidField = error.status() == 400 && error.reason() != Reason.REASON_INVALID_JSON;
        return new Answer(invalidField ? 422 : error.status() == 410 ? 404 : error.status(), new Body(error.message()));
    }
}
