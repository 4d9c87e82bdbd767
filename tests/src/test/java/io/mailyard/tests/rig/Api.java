package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restassured.RestAssured;
import io.restassured.config.HttpClientConfig;
import io.restassured.config.RestAssuredConfig;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;

/** The HTTP API as one token at one client address sees it. Paths go out exactly as they are written. */
public record Api(String url, String token, String address) {
    static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** JUnit's time-out cannot interrupt a read from a socket. */
    private static final RestAssuredConfig BOUNDED = RestAssuredConfig.config()
            .httpClient(HttpClientConfig.httpClientConfig().setParam("http.socket.timeout", 120_000));

    public Api(String url, String token) {
        this(
                url,
                token,
                "2001:db8:%x:%x::1"
                        .formatted(
                                ThreadLocalRandom.current().nextInt(65_536),
                                ThreadLocalRandom.current().nextInt(65_536)));
    }

    public Api with(String other) {
        return new Api(url, other);
    }

    public RequestSpecification request() {
        var request = RestAssured.given()
                .config(BOUNDED)
                .baseUri(url)
                .urlEncodingEnabled(false)
                .header("X-Forwarded-For", address);
        return token == null ? request : request.header("x-api-token", token);
    }

    public Response get(String path) {
        return request().get(path);
    }

    public Response post(String path) {
        return request().post(path);
    }

    public Response post(String path, Object body) {
        return withBody(body).post(path);
    }

    /** Posts, and expects 201. */
    public JsonPath make(String path, Object body) {
        Response made = post(path, body);
        assertThat(made.statusCode()).as(made.asString()).isEqualTo(201);
        return made.jsonPath();
    }

    public Response patch(String path, Object body) {
        return withBody(body).patch(path);
    }

    public Response delete(String path) {
        return request().delete(path);
    }

    private RequestSpecification withBody(Object body) {
        var request = request().contentType("application/json; charset=utf-8");
        return body instanceof String text ? request.body(text) : request.body(body);
    }

    /** For requests that must be in flight while the test goes on. */
    public CompletableFuture<HttpResponse<String>> begin(String path) {
        return CLIENT.sendAsync(plain("GET", path, ""), HttpResponse.BodyHandlers.ofString());
    }

    /** Lighter than REST Assured, for requests that race. */
    public HttpResponse<String> send(String method, String path, Map<String, ?> body) {
        return CLIENT.sendAsync(
                        plain(method, path, new ObjectMapper().valueToTree(body).toString()),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** Gets, and expects 200. Lighter than REST Assured, for many requests. */
    public JsonNode read(String path) {
        return json(new String(download(path), UTF_8));
    }

    /** The entries of a page of a log, once there are at least so many. */
    public List<JsonNode> entries(String path, int least) {
        return await().atMost(Duration.ofSeconds(60))
                .until(() -> read(path).get("entries").valueStream().toList(), found -> found.size() >= least);
    }

    /** Posts a file's bytes as they are. */
    public HttpResponse<String> upload(String path, byte[] file) {
        var request = HttpRequest.newBuilder(plain("POST", path, ""), (name, value) -> true)
                .POST(HttpRequest.BodyPublishers.ofByteArray(file));
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** The raw form of an inbox's newest 50 emails, one character a byte. */
    public List<String> rawMails(String inbox) {
        return read("/v1/inbox/" + inbox + "/emails?limit=50")
                .get("emails")
                .valueStream()
                .map(email -> new String(download("/v1/email/" + email.get("id").asText() + "/raw"), ISO_8859_1))
                .toList();
    }

    public static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public byte[] download(String path) {
        var answer = CLIENT.sendAsync(plain("GET", path, ""), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        assertThat(answer.statusCode())
                .as(() -> new String(answer.body(), UTF_8))
                .isEqualTo(200);
        return answer.body();
    }

    /** Hangs up after the status, so it also suits streams. */
    public int statusOf(String method, String path, String body) {
        var response = CLIENT.sendAsync(plain(method, path, body), HttpResponse.BodyHandlers.ofInputStream())
                .join();
        try {
            response.body().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return response.statusCode();
    }

    private HttpRequest plain(String method, String path, String body) {
        var request = HttpRequest.newBuilder(URI.create(url + path))
                .header("X-Forwarded-For", address)
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        return (token == null ? request : request.header("x-api-token", token)).build();
    }

    /** Follows an inbox's cursor until it has seen this many emails, through time-outs and outages. */
    public List<Map<String, Object>> follow(String inbox, int count) {
        List<Map<String, Object>> seen = new ArrayList<>();
        String since = "0";
        Instant deadline = Instant.now().plus(Duration.ofSeconds(90));
        while (seen.size() < count) {
            assertThat(Instant.now())
                    .as("%d of %d emails came to %s", seen.size(), count, inbox)
                    .isBefore(deadline);
            Response answer = get("/v1/inbox/" + inbox + "?limit=50&since=" + since);
            assertThat(answer.statusCode()).as(answer.asString()).isIn(200, 204, 503);
            if (answer.statusCode() == 200) {
                seen.addAll(answer.jsonPath().getList("emails"));
                since = answer.path("next_since");
            }
        }
        return seen;
    }

    public List<Object> subjects(String inbox, int count) {
        return follow(inbox, count).stream().map(email -> email.get("subject")).toList();
    }

    public long total(String inbox) {
        return read("/v1/inbox/" + inbox + "/emails?limit=1").get("total").asLong();
    }

    public void awaitTotal(String inbox, long total) {
        await().atMost(Duration.ofMinutes(2)).until(() -> total(inbox), found -> found == total);
    }

    /** The id of an inbox's first email, once there is one. */
    public String firstId(String inbox) {
        return (String) follow(inbox, 1).get(0).get("id");
    }

    public JsonPath firstEmail(String inbox) {
        return get("/v1/email/" + firstId(inbox))
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }
}
