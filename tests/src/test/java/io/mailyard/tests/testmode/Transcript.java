package io.mailyard.tests.testmode;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Smtp;
import io.restassured.response.Response;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** What a server with Mailpit's API answers, without its ids, its times and the differences that the manual lists. */
final class Transcript {
    private static final List<String> DIFFERENT =
            List.of("Created", "Received", "Version", "Database", "DatabaseSize", "RuntimeStats", "Status", "Error");

    final List<String> lines = new ArrayList<>();
    private final List<String> ids = new ArrayList<>();
    private final Api api;
    private final int smtpPort;

    Transcript(Api api, int smtpPort) {
        this.api = api;
        this.smtpPort = smtpPort;
    }

    /** The mail's id is then {@code #1}, {@code #2} and so on. */
    void smtp(String user, String from, String to, String mail) {
        try (var smtp = new Smtp(smtpPort)) {
            String login = user.isEmpty() ? "235" : smtp.logIn(user);
            String reply =
                    login.startsWith("235") ? smtp.send(from, List.of(to.split(" ", -1)), Mails.crlf(mail)) : login;
            lines.add("SMTP " + reply.substring(0, 3));
            if (reply.startsWith("250")) {
                ids.add(api.read("/api/v1/messages?limit=1")
                        .at("/messages/0/ID")
                        .asText());
            }
        }
        // Mailpit orders its messages by the millisecond.
        long sent = System.currentTimeMillis();
        await().pollInterval(Duration.ofMillis(1)).until(() -> System.currentTimeMillis() > sent + 1);
    }

    /** A method, a path and perhaps a body, with ' for ". */
    void call(String request) {
        String[] words = Pattern.compile("#(\\d)")
                .matcher(request)
                .replaceAll(id -> ids.get(Integer.parseInt(id.group(1)) - 1))
                .split(" ", 3);
        var specification = words.length > 2
                ? api.request().body(words[2].replace('\'', '"').getBytes(StandardCharsets.UTF_8))
                : api.request();
        Response answer = specification.request(words[0], words[1]);
        if (words[1].endsWith("/send") && answer.statusCode() == 200) {
            ids.add(answer.path("ID"));
        }
        String type = answer.contentType().replaceFirst(";.*", "");
        lines.add(request + " -> " + answer.statusCode()
                + (answer.statusCode() == 200 ? " " + type + " " + body(words[1], type, answer) : ""));
    }

    /** It lists subjects, for short. */
    void search(String query) {
        JsonNode page = api.read("/api/v1/search?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8));
        lines.add(query + " -> " + page.findValuesAsText("Subject") + page.get("messages_count") + "/"
                + page.get("messages_unread"));
    }

    String withoutIds(String text) {
        String shown = text.replaceAll("[\\w-]+@(mailpit|mx\\.mailyard\\.test)", "made-up");
        for (String id : ids) {
            shown = shown.replace(id, "#" + (ids.indexOf(id) + 1));
        }
        return shown;
    }

    String comparable(JsonNode json) {
        DIFFERENT.forEach(field -> json.findParents(field).forEach(parent -> ((ObjectNode) parent).putNull(field)));
        json.findParents("Size").stream()
                .filter(parent -> parent.has("MessageID"))
                .forEach(message -> ((ObjectNode) message).putNull("Size"));
        if (json.path("Date").isTextual()) {
            Instant date = OffsetDateTime.parse(json.get("Date").asText()).toInstant();
            ((ObjectNode) json).put("Date", date.isAfter(Instant.now().minusSeconds(3_600)) ? "now" : date.toString());
        }
        return withoutIds(sorted(json));
    }

    private String body(String path, String type, Response answer) {
        if (type.equals("application/json")) {
            return comparable(Api.json(answer.asString()));
        }
        if (path.endsWith("/thumb")) {
            try {
                BufferedImage picture = ImageIO.read(answer.asInputStream());
                return picture.getWidth() + "x" + picture.getHeight()
                        + (new Color(picture.getRGB(90, 60)).getBlue() > 200 ? " white" : " coloured");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        String text = new String(answer.asByteArray(), StandardCharsets.ISO_8859_1);
        return withoutIds(text.replaceFirst("Received: .*\r\n(\\s.*\r\n)*", ""));
    }

    private static String sorted(JsonNode json) {
        if (json.isObject()) {
            return json.properties().stream()
                    .map(field -> field.getKey() + "=" + sorted(field.getValue()))
                    .sorted()
                    .toList()
                    .toString();
        }
        return json.isArray()
                ? json.valueStream().map(Transcript::sorted).toList().toString()
                : json.toString();
    }
}
