package io.mailyard.gateway.testport;

import io.mailyard.settings.BadSetting;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionException;

/** Test mode's HTTP port. It leads to the same routes as the usual port, and admission tells the two apart. */
@Singleton
public final class TestPort {
    /** No request should meet a service of this process that has not started. */
    private static final int AFTER_THE_SERVICES = 10_000;

    private final TestPortSettings settings;
    private volatile int number;

    TestPort(TestPortSettings settings) {
        this.settings = settings;
        this.number = settings.port().orElse(-1);
    }

    public TestPortSettings settings() {
        return settings;
    }

    /** It goes by the socket, so no header can fake it. */
    public boolean serves(HttpServerRequest request) {
        return request.localAddress().port() == number;
    }

    /** The URI with the root API's prefix in front, if the request asks for that API without it. */
    public String withApiPrefix(String uri, HttpServerRequest request) {
        return serves(request) && uri.matches("(?s)/(api/|view/|livez|readyz).*")
                ? settings.rootApi().prefix() + uri
                : uri;
    }

    void onStart(@Observes @Priority(AFTER_THE_SERVICES) StartupEvent event, Vertx vertx) {
        if (settings.port().isEmpty()) {
            return;
        }
        HttpServerOptions options = new HttpServerOptions()
                .setHandle100ContinueAutomatically(true)
                .setHttp2ClearTextEnabled(false)
                .setMaxInitialLineLength(16 << 10)
                .setMaxHeaderSize(64 << 10);
        try {
            number = vertx.createHttpServer(options)
                    .requestHandler(VertxHttpRecorder.getRootHandler())
                    .listen(number, settings.bind())
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .actualPort();
        } catch (CompletionException e) {
            throw new BadSetting(
                    "MAILYARD_TEST_HTTP_PORT",
                    "cannot listen on " + settings.bind() + ":" + number + ". " + e.getMessage() + ".");
        }
    }
}
