package io.mailyard.gateway.api.momail;

import io.mailyard.gateway.core.admission.Credentials;
import io.mailyard.gateway.input.RouteAlias;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** MoMail's two routes for its dashboard. They lie under Mailto.Bot's path, and the cookie tells them apart. */
@Singleton
final class DashboardRoutes implements RouteAlias {
    private static final String MARK = "mailyard.momail-dashboard";

    static boolean served(RoutingContext exchange) {
        return exchange.get(MARK, false);
    }

    @Override
    public String resolve(String uri, RoutingContext exchange) {
        if (!uri.startsWith("/api/mailboxes")) {
            return uri;
        }
        HttpServerRequest request = exchange.request();
        String route = request.method() + " " + request.path().replaceAll("/$", "");
        boolean byCookie = Credentials.inHeader(request).isEmpty()
                && Credentials.inCookie(request).isPresent();
        if (route.equals("GET /api/mailboxes/check-email") || (route.equals("POST /api/mailboxes") && byCookie)) {
            exchange.put(MARK, true);
            return "/v1" + uri;
        }
        return uri;
    }
}
