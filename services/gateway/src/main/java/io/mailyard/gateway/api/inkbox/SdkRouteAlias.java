package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.input.RouteAlias;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Inkbox's SDKs put their mail routes under a prefix that its reference leaves out. */
@Singleton
final class SdkRouteAlias implements RouteAlias {
    @Override
    public String resolve(String uri, RoutingContext exchange) {
        return RouteAlias.swapPrefix(uri, "/api/v1/mail/mailboxes", "/mailboxes");
    }
}
