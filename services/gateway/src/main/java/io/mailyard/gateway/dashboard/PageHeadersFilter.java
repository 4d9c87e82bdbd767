package io.mailyard.gateway.dashboard;

import io.mailyard.gateway.GatewaySettings;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** The headers that confine the dashboard's pages. Mail is hostile, and these hold even if a page has a fault. */
@Singleton
final class PageHeadersFilter {
    private static final int AFTER_NORMALIZING = 900;
    private static final String FRAME = "/dashboard/frame.html";
    private static final String TURNSTILE = " https://challenges.cloudflare.com";

    private final String page;

    PageHeadersFilter(GatewaySettings settings) {
        boolean turnstile = settings.turnstileSiteKey().isPresent();
        String sources = turnstile ? "'self'" + TURNSTILE : "'self'";
        this.page = "default-src 'none'; script-src " + sources + "; frame-src " + sources
                + "; style-src 'self'; img-src 'self'; connect-src 'self'"
                + "; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    }

    void register(@Observes Filters filters) {
        filters.register(this::confine, AFTER_NORMALIZING);
    }

    private void confine(RoutingContext exchange) {
        String path = exchange.normalizedPath();
        if (path.equals("/") || path.equals("/index.html") || path.startsWith("/dashboard/")) {
            String policy = path.equals(FRAME)
                    ? frame("pictures".equals(exchange.request().query()))
                    : page;
            // At the end, since the handler of static files sets its own lifetime, which would outlast an upgrade.
            exchange.addHeadersEndHandler(end -> exchange.response()
                    .putHeader("Content-Security-Policy", policy)
                    .putHeader("Referrer-Policy", "same-origin")
                    .putHeader("X-DNS-Prefetch-Control", "off")
                    .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache"));
        }
        exchange.next();
    }

    /** For the frame that holds a mail's HTML, which needs its inline styles. */
    private static String frame(boolean remotePictures) {
        return "default-src 'none'; style-src 'unsafe-inline'; img-src data:" + (remotePictures ? " https: http:" : "")
                + "; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
                + "; sandbox allow-same-origin allow-popups allow-popups-to-escape-sandbox";
    }
}
