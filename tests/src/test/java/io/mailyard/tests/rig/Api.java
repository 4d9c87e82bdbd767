package io.mailyard.tests.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.RestAssured;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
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

/** The HTTP API as one token sees it. Paths go out exactly as they are written. */
public record Api(String url, String token) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public RequestSpecification request() {
        var request = RestAssured.given().baseUri(url).urlEncodingEnabled(false);
        return token == null ? request : request.header("x-api-token", token);
    }

    public Response get(String path) {
        return request().get(path);
    }

    public Response post(String path) {
        return request().post(path);
    }

    public Response post(String path, Object body) {
        return json(body).post(path);
    }

    public Response patch(String path, Object body) {
        return json(body).patch(path);
    }

    public Response delete(String path) {
        return request().delete(path);
    }

    private RequestSpecification json(Object body) {
        var request = request().contentType("application/json; charset=utf-8");
        return body instanceof String text ? request.body(text) : request.body(body);
    }

    /** For requests that must be in flight while the test goes on. */
    public CompletableFuture<HttpResponse<String>> begin(String path) {
        return CLIENT.sendAsync(
                HttpRequest.newBuilder(URI.create(url + path))
                        .header("x-api-token", token)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    /** Follows an inbox's cursor until it has seen this many emails, through time-outs and outages. */
    public List<Map<String, Object>> follow(String address, int count) {
        List<Map<String, Object>> seen = new ArrayList<>();
        String since = "0";
        Instant deadline = Instant.now().plus(Duration.ofSeconds(90));
        while (seen.size() < count) {
            assertThat(Instant.now())
                    .as("%d of %d emails came to %s", seen.size(), count, address)
                    .isBefore(deadline);
            Response answer = get("/v1/inbox/" + address + "?limit=50&since=" + since);
            assertThat(answer.statusCode()).as(answer.asString()).isIn(200, 204, 503);
            if (answer.statusCode() == 200) {
                seen.addAll(answer.jsonPath().getList("emails"));
                since = answer.path("next_since");
            }
        }
        return seen;
    }

    public List<Object> subjects(String address, int count) {
        return follow(address, count).stream()
                .map(email -> email.get("subject"))
                .toList();
    }

    /** The id of an inbox's first email, once there is one. */
    public String firstId(String address) {
        return (String) follow(address, 1).get(0).get("id");
    }

    public JsonPath firstEmail(String address) {
        return get("/v1/email/" + firstId(address))
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }
}
