package io.mailyard.delivery.caught;

import io.mailyard.delivery.guard.AddressGuard;
import io.mailyard.delivery.guard.HostResolver;
import io.mailyard.proto.delivery.CheckLinkResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Asks a link of a caught mail for its status. The address guard sees every host, also that of a redirect. */
@Singleton
final class LinkChecker {
    /** Within the deadline of the gateway's call. */
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private static final int MOST_REDIRECTS = 5;

    private final HttpClient client;
    private final HostResolver hosts;
    private final AddressGuard guard;

    LinkChecker(Vertx vertx, HostResolver hosts, LinkSettings settings) {
        this.hosts = hosts;
        this.guard = settings.guard();
        this.client = vertx.httpClientBuilder()
                .withConnectHandler(connection -> connection.exceptionHandler(reset -> {}))
                .with(new PoolOptions().setHttp1MaxSize(20))
                .with(new HttpClientOptions().setKeepAlive(false).setForceSni(true))
                .build();
    }

    Uni<CheckLinkResponse> check(String url, boolean follow) {
        return Uni.createFrom()
                .deferred(() -> head(uriOf(url), follow ? MOST_REDIRECTS : 0))
                .map(answer -> CheckLinkResponse.newBuilder()
                        .setStatus(answer.statusCode())
                        .setDetail(
                                HttpResponseStatus.valueOf(answer.statusCode()).reasonPhrase()))
                .ifNoItem()
                .after(TIMEOUT)
                .recoverWithItem(CheckLinkResponse.newBuilder()
                        .setDetail("No answer within " + TIMEOUT.toSeconds() + " seconds."))
                .onFailure()
                .recoverWithItem(failure -> CheckLinkResponse.newBuilder()
                        .setBlocked(failure instanceof AddressGuard.NotAllowed)
                        .setDetail(Objects.toString(failure.getMessage(), "No answer.")))
                .map(CheckLinkResponse.Builder::build);
    }

    private Uni<HttpClientResponse> head(URI url, int redirectsLeft) {
        String host = url.getHost();
        if (host == null || !String.valueOf(url.getScheme()).matches("(?i)https?")) {
            throw new IllegalArgumentException("This is no http:// or https:// URL with a host.");
        }
        // As if encrypted: a HEAD carries nothing to protect, so plain HTTP is as good.
        return guard.resolve(host.replaceAll("[\\[\\]]", ""), true, hosts::addresses)
                .chain(addresses -> send(url, addresses, 0))
                .chain(answer -> {
                    String location = answer.getHeader(HttpHeaders.LOCATION);
                    return redirectsLeft > 0 && answer.statusCode() / 100 == 3 && location != null
                            ? head(url.resolve(uriOf(location)), redirectsLeft - 1)
                            : Uni.createFrom().item(answer);
                });
    }

    // The checked address is the one that is dialled; the name is only for TLS and the Host header.
    private Uni<HttpClientResponse> send(URI url, List<InetAddress> addresses, int next) {
        if (addresses.isEmpty()) {
            throw new IllegalArgumentException(url.getHost() + " was not found in DNS.");
        }
        boolean encrypted = url.getScheme().equalsIgnoreCase("https");
        int port = url.getPort() >= 0 ? url.getPort() : encrypted ? 443 : 80;
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.HEAD)
                .setSsl(encrypted)
                .setServer(SocketAddress.inetSocketAddress(new InetSocketAddress(addresses.get(next), port)))
                .setHost(url.getHost())
                .setPort(port)
                .setURI((url.getRawPath().isEmpty() ? "/" : url.getRawPath())
                        + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()))
                .setConnectTimeout(TIMEOUT.toMillis())
                .setIdleTimeout(TIMEOUT.toMillis())
                .putHeader(HttpHeaders.USER_AGENT, "Mailyard");
        return Uni.createFrom()
                .completionStage(() ->
                        client.request(options).compose(HttpClientRequest::send).toCompletionStage())
                .onFailure(refused -> next + 1 < addresses.size())
                .recoverWithUni(() -> send(url, addresses, next + 1));
    }

    /** Escapes what a browser would. */
    private static URI uriOf(String url) {
        String escaped = Pattern.compile("[ \"<>\\\\^`{|}]|%(?!\\p{XDigit}{2})")
                .matcher(url.strip())
                .replaceAll(found ->
                        "%" + HexFormat.of().toHexDigits((byte) found.group().charAt(0)));
        return URI.create(URI.create(escaped).toASCIIString());
    }
}
