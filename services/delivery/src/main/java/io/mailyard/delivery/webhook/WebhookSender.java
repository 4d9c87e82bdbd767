package io.mailyard.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.delivery.guard.HostResolver;
import io.mailyard.delivery.retry.InFlightLimits;
import io.mailyard.delivery.retry.RetrySchedule;
import io.mailyard.telemetry.MailSpan;
import io.mailyard.telemetry.Tracing;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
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
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes one attempt: no redirects, one time-out for the whole, and a bounded read of the answer. */
@Singleton
final class WebhookSender {
    private static final int KEPT_BYTES = 1_024;

    private final Vertx vertx;
    private final Context context;
    private final HttpClient client;
    private final HostResolver hosts;
    private final Signatures signatures;
    private final WebhookSettings settings;

    WebhookSender(Vertx vertx, HostResolver hosts, Signatures signatures, WebhookSettings settings) {
        this.vertx = vertx;
        this.context = vertx.getOrCreateContext();
        this.hosts = hosts;
        this.signatures = signatures;
        this.settings = settings;
        // The lanes bound the connections. An idle one is dropped before Node.js, at 5 seconds, would close it on us.
        this.client = vertx.httpClientBuilder()
                // A reset is in the delivery's log already, and Vert.x would write it to ours as an error.
                .withConnectHandler(connection -> connection.exceptionHandler(reset -> {}))
                .with(new PoolOptions().setHttp1MaxSize(InFlightLimits.IN_ALL))
                .with(new HttpClientOptions()
                        .setKeepAliveTimeout(3)
                        .setForceSni(true)
                        .setConnectTimeout((int) settings.timeout().toMillis()))
                .build();
    }

    /** The outcome is reported exactly once, whatever happens. */
    void post(ClaimedDelivery claim, Consumer<WebhookAttempt> report) {
        context.runOnContext(ignored -> new Exchange(claim, report).start());
    }

    private final class Exchange {
        private final long started = System.nanoTime();
        private final Buffer answer = Buffer.buffer();
        private final ClaimedDelivery claim;
        private final MailSpan span;
        private final Consumer<WebhookAttempt> report;
        private @Nullable HttpClientRequest request;
        private @Nullable HttpClientResponse response;
        private long timer;
        private boolean ended;

        Exchange(ClaimedDelivery claim, Consumer<WebhookAttempt> report) {
            this.claim = claim;
            this.span = Tracing.call("webhook post", claim.traceparent());
            this.report = report;
        }

        void start() {
            timer = vertx.setTimer(
                    settings.timeout().toMillis(),
                    id -> abort("No answer within " + settings.timeout().toMillis() + " ms."));
            Uni.createFrom()
                    .item(() -> Endpoint.parse(claim.url()))
                    .call(endpoint -> settings.guard()
                            .resolve(endpoint.host(), endpoint.encrypted(), hosts::addresses)
                            .invoke(addresses -> connect(endpoint, addresses, 0)
                                    .compose(this::send)
                                    .onComplete(this::read, this::fail)))
                    .subscribe()
                    .with(begun -> {}, this::fail);
        }

        // The checked address is the one that is dialled; the name is only for TLS and the Host header.
        private Future<HttpClientRequest> connect(Endpoint endpoint, List<InetAddress> addresses, int next) {
            if (addresses.isEmpty()) {
                return Future.failedFuture(endpoint.host() + " was not found in DNS.");
            }
            RequestOptions options = new RequestOptions()
                    .setMethod(HttpMethod.POST)
                    .setSsl(endpoint.encrypted())
                    .setServer(SocketAddress.inetSocketAddress(
                            new InetSocketAddress(addresses.get(next), endpoint.port())))
                    .setHost(endpoint.host().contains(":") ? "[" + endpoint.host() + "]" : endpoint.host())
                    .setPort(endpoint.port())
                    .setURI(endpoint.target())
                    .setFollowRedirects(false);
            return client.request(options)
                    .recover(refused -> next + 1 < addresses.size() && !ended
                            ? connect(endpoint, addresses, next + 1)
                            : Future.failedFuture(refused));
        }

        private Future<HttpClientResponse> send(HttpClientRequest connected) {
            request = connected;
            connected.exceptionHandler(this::fail);
            if (ended) {
                return Future.failedFuture("Connected too late.");
            }
            byte[] body = claim.body();
            signatures.headersOf(claim, body, Instant.now()).forEach(connected::putHeader);
            String traceparent = span.traceparent();
            if (!traceparent.isEmpty()) {
                connected.putHeader(Tracing.HEADER, traceparent);
            }
            return connected
                    .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                    .putHeader(HttpHeaders.USER_AGENT, "Mailyard")
                    .send(Buffer.buffer(body));
        }

        private void read(HttpClientResponse received) {
            response = received;
            received.exceptionHandler(this::fail).endHandler(end -> end("")).handler(chunk -> {
                int room = KEPT_BYTES - answer.length();
                answer.appendBuffer(chunk, 0, Math.min(room, chunk.length()));
                if (chunk.length() > room) {
                    abort("");
                }
            });
        }

        private void fail(Throwable failure) {
            // Only the cause of a failed handshake says what is wrong with the certificate.
            Throwable cause = failure.getCause();
            abort(Objects.toString(failure.getMessage(), failure.getClass().getSimpleName())
                    + (cause == null ? "" : ": " + cause.getMessage()));
        }

        private void abort(String why) {
            HttpClientRequest open = request;
            request = null;
            end(why);
            if (open != null) {
                open.reset();
            }
        }

        // Once there is a status, it decides, however the body ends.
        private void end(String why) {
            if (ended) {
                return;
            }
            ended = true;
            vertx.cancelTimer(timer);
            Duration took = Duration.ofNanos(System.nanoTime() - started);
            WebhookAttempt attempt = response == null
                    ? new WebhookAttempt(claim, 0, why, Duration.ZERO, took)
                    : new WebhookAttempt(
                            claim,
                            response.statusCode(),
                            answer.toString(UTF_8),
                            RetrySchedule.asked(response.getHeader(HttpHeaders.RETRY_AFTER), Instant.now()),
                            took);
            trace(attempt);
            report.accept(attempt);
        }

        private void trace(WebhookAttempt attempt) {
            span.note("mailyard.delivery.id", claim.id());
            if (attempt.status() != 0) {
                span.note("http.response.status_code", attempt.status());
            }
            if (attempt.succeeded()) {
                span.succeed();
            }
            span.close();
        }
    }
}
