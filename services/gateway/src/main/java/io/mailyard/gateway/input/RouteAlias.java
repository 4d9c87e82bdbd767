package io.mailyard.gateway.input;

import io.vertx.ext.web.RoutingContext;

/** Lets an API serve a route under a second path. */
public interface RouteAlias {
    /** Gives the URI that the request is served as: its own, unless it is this alias. */
    String resolve(String uri, RoutingContext exchange);

    static String swapPrefix(String uri, String alias, String canonical) {
        return uri.startsWith(alias) ? canonical + uri.substring(alias.length()) : uri;
    }
}
