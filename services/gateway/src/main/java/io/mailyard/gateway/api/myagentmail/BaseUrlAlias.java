package io.mailyard.gateway.api.myagentmail;

import io.mailyard.gateway.input.RouteAlias;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Mailyard's own {@code /v1/webhooks} and {@code /v1/domains} are in MyAgentMail's way, so its whole API has a second base URL. */
@Singleton
final class BaseUrlAlias implements RouteAlias {
    static final String BASE = "/myagentmail/v1";

    @Override
    public String resolve(String uri, RoutingContext exchange) {
        return RouteAlias.swapPrefix(
                RouteAlias.swapPrefix(uri, BASE + "/inboxes", "/v1/inboxes"), BASE + "/workspaces", "/v1/workspaces");
    }
}
