package io.mailyard.tests.rig;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** A WebSocket whose every message is JSON. */
public final class JsonSocket implements WebSocket.Listener, AutoCloseable {
    private final List<JsonNode> messages = new CopyOnWriteArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final WebSocket socket;

    public JsonSocket(String httpUrl) {
        socket = Api.CLIENT
                .newWebSocketBuilder()
                .buildAsync(URI.create(httpUrl.replaceFirst("http", "ws")), this)
                .join();
    }

    /** The first message that matches, once it has come. */
    public JsonNode first(Predicate<JsonNode> wanted) {
        return await().atMost(Duration.ofSeconds(60))
                .until(() -> messages.stream().filter(wanted).findFirst(), Optional::isPresent)
                .orElseThrow();
    }

    public void send(Map<String, ?> message) {
        socket.sendText(new ObjectMapper().valueToTree(message).toString(), true)
                .join();
    }

    public List<JsonNode> messages() {
        return List.copyOf(messages);
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence piece, boolean last) {
        text.append(piece);
        if (last) {
            messages.add(Api.json(text.toString()));
            text.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public void close() {
        socket.abort();
    }
}
