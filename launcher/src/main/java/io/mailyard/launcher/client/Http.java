package io.mailyard.launcher.client;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.failure.NoServerException;
import io.mailyard.launcher.failure.RefusedException;
import io.mailyard.launcher.process.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;

/** Requests to one Mailyard, with its errors turned into messages. It follows no redirect, to keep the token there. */
final class Http {
    /** How long after its deadline an answer may still come. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(45);
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final Set<Integer> TEMPORARY = Set.of(502, 503, 504);
    private static final int TOO_MANY_REQUESTS = 429;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** @param retryAfter zero if the answer names no time */
    private record Answer(int status, JsonNode body, Duration retryAfter) {
        boolean isTemporary() {
            return TEMPORARY.contains(status) || (status == TOO_MANY_REQUESTS && !retryAfter.isZero());
        }
    }

    /** What a request sends and takes in place of JSON. It may be tried more than once. */
    interface Payload {
        Payload NONE = new Payload() {};

        /** Before the connection is made. */
        default void prepare(HttpURLConnection request) {}

        default void send(HttpURLConnection request) throws IOException {}

        /** Of a successful answer. Gives its JSON. */
        default JsonNode receive(HttpURLConnection request, InputStream body) throws IOException {
            return parse(body.readAllBytes());
        }
    }

    private final URI url;
    private final String token;
    private boolean wasReached;

    Http(URI url, String token) {
        this.url = url;
        this.token = token;
    }

    /**
     * Gives the answer's JSON, or nothing for a 204. Until the deadline it outlasts a rate limit and a restart, but a
     * server that was never there fails at once.
     */
    Optional<JsonNode> call(String method, Supplier<String> path, Deadline deadline) throws InterruptedException {
        return call(method, path, deadline, Payload.NONE);
    }

    Optional<JsonNode> call(String method, Supplier<String> path, Deadline deadline, Payload payload)
            throws InterruptedException {
        while (true) {
            LaunchException failure;
            Duration pause = PAUSE;
            try {
                Answer answer = request(method, path.get(), deadline, payload);
                if (!answer.isTemporary()) {
                    return contentOf(answer);
                }
                failure = refusal(answer);
                pause = answer.retryAfter().isZero() ? PAUSE : answer.retryAfter();
            } catch (IOException e) {
                failure = new NoServerException("Mailyard does not answer at " + url + " (" + reason(e)
                        + "). Check that it runs, or start one with: mailyard up --detach");
                if (!wasReached) {
                    throw failure;
                }
            }
            if (pause.compareTo(deadline.remaining()) > 0) {
                throw failure;
            }
            Thread.sleep(pause.toMillis());
        }
    }

    LaunchException notMailyard() {
        return new NoServerException("What answers at " + url + " is not Mailyard's API. Check MAILYARD_URL.");
    }

    private Optional<JsonNode> contentOf(Answer answer) {
        if (answer.status() == HttpURLConnection.HTTP_NO_CONTENT) {
            return Optional.empty();
        }
        if (answer.status() >= HttpURLConnection.HTTP_MULT_CHOICE) {
            throw refusal(answer);
        }
        if (!answer.body().isObject()) {
            throw notMailyard();
        }
        return Optional.of(answer.body());
    }

    private LaunchException refusal(Answer answer) {
        JsonNode error = answer.body();
        return new RefusedException(
                error.has("error") && error.has("message")
                        ? "Mailyard answered " + answer.status() + " "
                                + error.path("error").asText() + ": "
                                + error.path("message").asText()
                        : url + " answered " + answer.status() + ", and not as Mailyard does. Check MAILYARD_URL.");
    }

    private Answer request(String method, String path, Deadline deadline, Payload payload) throws IOException {
        int timeoutMillis = (int) Math.min(deadline.remaining().plus(GRACE).toMillis(), LONGEST_SILENCE.toMillis());
        HttpURLConnection request =
                (HttpURLConnection) URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY);
        try {
            request.setConnectTimeout(timeoutMillis);
            request.setReadTimeout(timeoutMillis);
            request.setInstanceFollowRedirects(false);
            request.setRequestMethod(method);
            request.setRequestProperty("Accept", "application/json");
            request.setRequestProperty("x-api-token", token);
            payload.prepare(request);
            request.connect();
            wasReached = true;
            payload.send(request);
            int status = request.getResponseCode();
            try (InputStream body =
                    status < HttpURLConnection.HTTP_BAD_REQUEST ? request.getInputStream() : request.getErrorStream()) {
                return new Answer(
                        status,
                        body == null
                                ? MissingNode.getInstance()
                                : (status == HttpURLConnection.HTTP_OK ? payload : Payload.NONE).receive(request, body),
                        Duration.ofSeconds(Math.max(0, request.getHeaderFieldInt("Retry-After", 0))));
            }
        } finally {
            request.disconnect();
        }
    }

    private static JsonNode parse(byte[] body) throws IOException {
        try {
            return JSON.readTree(body);
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof UnknownHostException) {
            return "no such host";
        }
        if (failure instanceof ConnectException) {
            return "nothing listens there";
        }
        return (failure instanceof SSLException ? "TLS failed: " : "") + failure.getMessage();
    }
}
