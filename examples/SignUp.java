import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.regex.Pattern;

/** Signs up on a site with a disposable address, and confirms it with the mailed code. */
public class SignUp {
    static final String API = System.getenv().getOrDefault("API", "http://127.0.0.1:8080");
    static final String SITE = System.getenv().getOrDefault("SITE", "http://127.0.0.1:8000");
    static final HttpClient HTTP = HttpClient.newHttpClient();

    public static void main(String[] args) throws Exception {
        String token = field("token", mailyard("POST", "/v1/sessions/anon", ""));
        String address = field("address", mailyard("POST", "/v1/inbox", token));
        String email = "email=" + URLEncoder.encode(address, UTF_8);

        submit("/signup", email);

        // The request is held until the mail is there. After 25 seconds without it, the answer is empty.
        String code = field("codes", mailyard("GET", "/v1/inbox/" + address, token));

        System.out.println(submit("/verify", email + "&code=" + URLEncoder.encode(code, UTF_8)));
    }

    static String mailyard(String method, String path, String token) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(API + path))
                .header("x-api-token", token)
                .method(method, BodyPublishers.noBody()));
    }

    static String submit(String path, String form) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(SITE + path))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString(form)));
    }

    static String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        var answer = HTTP.send(request.build(), BodyHandlers.ofString());
        if (answer.statusCode() >= 300) {
            throw new IOException(answer.uri() + " answered " + answer.statusCode() + ": " + answer.body());
        }
        return answer.body();
    }

    /** The first string under a key. The JDK has no JSON parser; in a real program, use one. */
    static String field(String key, String json) throws IOException {
        var found = Pattern.compile('"' + key + "\":\\[?\"([^\"]*)").matcher(json);
        if (!found.find()) {
            throw new IOException("Mailyard gave no " + key + ".");
        }
        return found.group(1);
    }
}
