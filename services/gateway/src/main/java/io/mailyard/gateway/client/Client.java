package io.mailyard.gateway.client;

import io.mailyard.settings.Networks;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Who is at the other end of a request, and how they reached us. Forwarded headers count from trusted proxies only. */
public final class Client {
    private static final Pattern WITH_PORT = Pattern.compile("\\[(.+)](?::\\d+)?|([\\d.]+):\\d+");

    private final InetAddress peer;
    private final MultiMap headers;
    private final ClientSettings settings;

    Client(InetAddress peer, MultiMap headers, ClientSettings settings) {
        this.peer = peer;
        this.headers = headers;
        this.settings = settings;
    }

    public static Client of(HttpServerRequest request, ClientSettings settings) {
        return new Client(
                Networks.literal(request.remoteAddress().hostAddress()).orElseThrow(), request.headers(), settings);
    }

    /** Each proxy appends whom it heard from, so the last hop that is no proxy of ours is the first that could lie. */
    public InetAddress address() {
        String[] hops = String.join(",", headers.getAll("X-Forwarded-For")).split(",", -1);
        InetAddress client = peer;
        for (int i = hops.length - 1; i >= 0 && settings.trustedProxies().contains(client); i--) {
            Optional<InetAddress> hop = parseHop(hops[i].strip());
            if (hop.isEmpty()) {
                break;
            }
            client = hop.get();
        }
        return client;
    }

    /** The address as logs show it. */
    public String ip() {
        return Networks.text(address());
    }

    /** Our scheme and host, as the client knows them. */
    public String ownOrigin() {
        return settings.publicUrl()
                .orElseGet(() -> forwarded("X-Forwarded-Proto").orElse("http") + "://" + host());
    }

    public boolean usesHttps() {
        return ownOrigin().startsWith("https:") || origin().equals(Optional.of("https://" + host()));
    }

    /** Whether a page of ours made the request. The scheme may differ: a proxy can end TLS without saying so. */
    public boolean comesFromOwnPage() {
        return origin().filter(origin -> origin.equals(ownOrigin())
                        || origin.equals("https://" + host())
                        || (!usesHttps() && origin.equals("http://" + host())))
                .isPresent();
    }

    public Optional<String> origin() {
        return Optional.ofNullable(headers.get(HttpHeaders.ORIGIN)).map(origin -> origin.toLowerCase(Locale.ROOT));
    }

    private String host() {
        return forwarded("X-Forwarded-Host")
                .orElseGet(() -> Objects.toString(headers.get(HttpHeaders.HOST), "localhost")
                        .toLowerCase(Locale.ROOT));
    }

    private Optional<String> forwarded(String header) {
        return Optional.ofNullable(headers.get(header))
                .filter(value -> settings.trustedProxies().contains(peer))
                .map(value -> value.split(",", 2)[0].strip().toLowerCase(Locale.ROOT));
    }

    private static Optional<InetAddress> parseHop(String hop) {
        Matcher split = WITH_PORT.matcher(hop);
        return Networks.literal(split.matches() ? Objects.requireNonNullElse(split.group(1), split.group(2)) : hop);
    }
}
