package io.mailyard.tests.rig;

import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Takes OTLP over HTTP on loopback. The field numbers are those of OpenTelemetry's {@code trace.proto}. */
public final class TraceCollector {
    public static final TraceCollector INSTANCE = new TraceCollector();

    /** The text is all of the span's bytes, for a look at what must not be in it. */
    public record Span(String traceId, String id, String parentId, String name, boolean failed, String text) {}

    private final Queue<Span> spans = new ConcurrentLinkedQueue<>();
    private final HttpServer server;

    private TraceCollector() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/v1/traces", exchange -> {
            parts(ByteString.readFrom(exchange.getRequestBody()), 1)
                    .flatMap(resource -> parts(resource, 2))
                    .flatMap(scope -> parts(scope, 2))
                    .forEach(span -> spans.add(spanOf(span)));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Waits until the trace has so many spans. */
    public List<Span> trace(String traceId, int count) {
        return await().atMost(Duration.ofSeconds(30))
                .until(
                        () -> spans.stream()
                                .filter(span -> span.traceId().equals(traceId))
                                .toList(),
                        found -> found.size() >= count);
    }

    private static Span spanOf(ByteString span) {
        boolean failed = parts(span, 15)
                .anyMatch(status -> field(status, 3).getVarintList().contains(2L));
        String name = parts(span, 5).findFirst().orElseThrow().toStringUtf8();
        return new Span(hex(span, 1), hex(span, 2), hex(span, 4), name, failed, span.toStringUtf8());
    }

    private static String hex(ByteString message, int number) {
        return parts(message, number)
                .map(id -> HexFormat.of().formatHex(id.toByteArray()))
                .findFirst()
                .orElse("");
    }

    private static Stream<ByteString> parts(ByteString message, int number) {
        return field(message, number).getLengthDelimitedList().stream();
    }

    private static UnknownFieldSet.Field field(ByteString message, int number) {
        try {
            return UnknownFieldSet.parseFrom(message).getField(number);
        } catch (InvalidProtocolBufferException e) {
            throw new UncheckedIOException(e);
        }
    }
}
