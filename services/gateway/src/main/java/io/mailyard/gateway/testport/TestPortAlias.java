package io.mailyard.gateway.testport;

import io.mailyard.gateway.input.RouteAlias;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

@Singleton
record TestPortAlias(TestPort port) implements RouteAlias {
    @Override
    public String resolve(String uri, RoutingContext exchange) {
        return port.withApiPrefix(uri, exchange.request());
    }
}
