package io.mailyard.launcher.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.control.ServerFinder;
import io.mailyard.launcher.failure.NoServerException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers that a healthy Mailyard cannot be made to give. CommandsIT has the others. */
class ApiTest {
    record Answer(int status, String body, Map<String, String> headers) {
        Answer(int status, String body) {
            this(status, body, Map.of());
        }
    }

    private static final Api.Filter ANY = new Api.Filter(null, null, 0);

    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private Api api;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        api = find(Map.of("MAILYARD_URL", "127.0.0.1:" + server.getAddress().getPort(), "MAILYARD_TOKEN", "t\n"));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private static Api find(Map<String, String> environment) throws IOException {
        return ApiFinder.find(new ServerFinder("mailyard", Optional.empty(), new Settings(environment)));
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.add(exchange.getRequestURI().toString());
        Answer answer = answers.remove();
        byte[] body = answer.body().getBytes(UTF_8);
        answer.headers().forEach(exchange.getResponseHeaders()::add);
        exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    @Test
    void aWaitOutlastsEmptyAnswersAnOutageAndARateLimit() throws Exception {
        answers.addAll(List.of(
                new Answer(204, ""),
                new Answer(502, "<html>"),
                new Answer(429, "{}", Map.of("Retry-After", "1")),
                new Answer(200, "{\"emails\":[{\"id\":\"7\"}]}"),
                new Answer(200, "{\"subject\":\"Hi\"}")));

        var email = api.awaitEmail("a+b/c@d.test", new Api.Filter("x+y@", "50% & ü", 0), Duration.ofMinutes(2));

        assertThat(email.orElseThrow().path("subject").asText()).isEqualTo("Hi");
        assertThat(requests.subList(0, 4))
                .containsOnly(
                        "/v1/inbox/a%2Bb%2Fc%40d.test?count=1&limit=1&timeout=20000ms&from=x%2By%40&subject=50%25%20%26%20%C3%BC");
        assertThat(requests.get(4)).isEqualTo("/v1/email/7");
    }

    @Test
    void anOutageAtTheEndOfAWaitIsNotTakenForNoMail() {
        answers.add(
                new Answer(503, "{\"error\":\"unavailable\",\"message\":\"It is down.\"}", Map.of("Retry-After", "1")));

        assertThatThrownBy(() -> api.awaitEmail("a@b.test", ANY, Duration.ZERO))
                .hasMessage("Mailyard answered 503 unavailable: It is down.");
    }

    @Test
    void aRedirectIsNotFollowed() {
        answers.add(new Answer(302, "", Map.of("Location", "/elsewhere")));

        assertThatThrownBy(api::newAddress).hasMessageContaining("answered 302");
        assertThat(requests).containsExactly("/v1/inbox");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<html>", "{}", ""})
    void anotherServersAnswerIsNoAddress(String body) {
        answers.add(new Answer(200, body));

        assertThatThrownBy(api::newAddress).hasMessageContaining("is not Mailyard's API");
    }

    @Test
    void aClosedPortFailsAtOnceAndSaysHowToStart() {
        server.stop(0);

        assertThatThrownBy(() -> api.awaitEmail("a@b.test", ANY, Duration.ofHours(1)))
                .isInstanceOf(NoServerException.class)
                .hasMessageContainingAll("nothing listens there", "mailyard up");
    }

    @Test
    void aUrlNeedsItsOwnToken() {
        assertThatThrownBy(() -> find(Map.of("MAILYARD_URL", "http://127.0.0.1:1")))
                .hasMessageContaining("MAILYARD_TOKEN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://my_mail:8080", " my_mail:8080/ ", "http://my_mail:8080/v1", "my_mail:8080/v1/"})
    void aUrlIsTakenAsPeopleWriteIt(String text) {
        assertThat(ApiFinder.parse(text)).hasToString("http://my_mail:8080");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "smtp://mail:25",
                "http://",
                "my mail",
                "http://mail:99999",
                "http://mail:port",
                "http://mail/#/inbox"
            })
    void whatIsNoUrlIsNamed(String text) {
        assertThatThrownBy(() -> ApiFinder.parse(text)).hasMessageContaining("MAILYARD_URL must be");
    }
}
