package io.mailyard.auth.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.Visitor;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;

/** Asks Turnstile whether a visitor passed its challenge. */
@Singleton
final class Turnstile {
    private static final Duration TIMEOUT = Duration.ofSeconds(4);
    private static final Logger LOG = Logger.getLogger(Turnstile.class);

    /** Any other code is a fault of the secret, the request or Cloudflare. */
    private static final Set<String> VISITORS_FAULTS =
            Set.of("missing-input-response", "invalid-input-response", "timeout-or-duplicate");

    private final TurnstileSettings settings;
    private final Blocking blocking;
    private final Optional<HttpClient> client;

    Turnstile(TurnstileSettings settings, Blocking blocking) {
        this.settings = settings;
        this.blocking = blocking;
        this.client = settings.secret.map(on -> HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(TIMEOUT)
                .build());
    }

    Uni<Void> check(Visitor visitor) {
        if (client.isEmpty()) {
            return Unis.done();
        }
        if (visitor.getTurnstileToken().isEmpty()) {
            throw failed("This server needs a Turnstile token in turnstile_token.");
        }
        return blocking.call(() -> passed(client.get(), visitor))
                .onFailure()
                .invoke(cause -> LOG.warnf("Turnstile cannot check visitors: %s", cause.toString()))
                .onFailure()
                .transform(offline -> Refusal.unavailable("The Turnstile verifier", offline))
                .invoke(passed -> {
                    if (!passed) {
                        throw failed("Turnstile did not accept the token.");
                    }
                })
                .replaceWithVoid();
    }

    private boolean passed(HttpClient http, Visitor visitor) throws IOException, InterruptedException {
        String form = "secret=" + URLEncoder.encode(settings.secret.orElseThrow(), UTF_8)
                + "&response=" + URLEncoder.encode(visitor.getTurnstileToken(), UTF_8)
                + "&remoteip=" + URLEncoder.encode(visitor.getIpAddress(), UTF_8);
        HttpResponse<String> answer = http.send(
                HttpRequest.newBuilder(settings.verifier)
                        .timeout(TIMEOUT)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() >= 500) {
            throw new IOException("The verifier answered " + answer.statusCode());
        }
        JsonObject verdict = new JsonObject(answer.body());
        List<String> ourFaults = verdict.getJsonArray("error-codes", new JsonArray()).stream()
                .map(String::valueOf)
                .filter(code -> !VISITORS_FAULTS.contains(code))
                .toList();
        if (!ourFaults.isEmpty()) {
            throw new IOException("The verifier answered " + ourFaults + ". Check MAILYARD_TURNSTILE_SECRET.");
        }
        return verdict.getBoolean("success", false);
    }

    private static Refusal failed(String message) {
        return new Refusal(Reason.REASON_TURNSTILE_FAILED, message);
    }
}
