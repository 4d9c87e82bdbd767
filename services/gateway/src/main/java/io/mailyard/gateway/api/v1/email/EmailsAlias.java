package io.mailyard.gateway.api.v1.email;

import io.mailyard.gateway.input.RouteAlias;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

@Singleton
final class EmailsAlias implements RouteAlias {
    @Override
    public String resolve(String uri, RoutingContext exchange) {
        return RouteAlias.swapPrefix(uri, "/v1/emails/", "/v1/email/");
    }
}
