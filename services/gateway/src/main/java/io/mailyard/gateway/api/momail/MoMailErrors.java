package io.mailyard.gateway.api.momail;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorStyle;
import io.mailyard.proto.common.Problem;
import io.mailyard.proto.common.Reason;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Singleton
public class MoMailErrors implements ErrorStyle {
    record Body(boolean success, MoMailProblem.Fault error) {}

    @Override
    public boolean claims(HttpServerRequest request) {
        return ErrorStyle.isUnder(request, "/v1/api", "/api/domains");
    }

    @Override
    public Answer word(ApiError error, RoutingContext exchange) {
        return new Answer(error.status(), new Body(false, translate(error, exchange).fault));
    }

    @ServerExceptionMapper
    RestResponse<Body> answer(MoMailProblem problem) {
        return RestResponse.ResponseBuilder.<Body>create(problem.status)
                .entity(new Body(false, problem.fault))
                .type("application/json")
                .build();
    }

    private static MoMailProblem translate(ApiError error, RoutingContext exchange) {
        Problem problem = error.problem();
        if (error.reason() == Reason.REASON_PLAN_LIMIT_REACHED) {
            boolean ofMailboxes = ErrorStyle.isUnder(exchange.request(), "/v1/api/mailboxes");
            return new MoMailProblem(
                    403, ofMailboxes ? "MAILBOX_QUOTA" : error.upperCaseCode(), error.message(), details -> {
                        details.count = problem.getCount();
                        details.limit = problem.getLimit();
                        details.plan = problem.getSubject();
                    });
        }
        if (DashboardRoutes.served(exchange)
                && error.reason() == Reason.REASON_INVALID_REQUEST
                && !problem.getSubject().isEmpty()) {
            return new MoMailProblem(
                    400,
                    "VALIDATION_ERROR",
                    error.message(),
                    details -> details.fieldErrors = Map.of(problem.getSubject(), List.of(error.message())));
        }
        return new MoMailProblem(
                error.status(), error.status() == 400 ? "BAD_REQUEST" : error.upperCaseCode(), error.message());
    }
}
