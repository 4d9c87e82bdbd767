package io.mailyard.telemetry;

import io.mailyard.settings.Settings;
import io.opentelemetry.api.trace.SpanKind;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a mail's trace. Between them the context is a W3C {@code traceparent} that travels with the record or
 * row. It is empty for a mail that is not traced, so such a mail costs a comparison at each step.
 */
public final class Tracing {
    /** The name of the header, in HTTP and in Kafka. */
    public static final String HEADER = "traceparent";

    private static final @Nullable SpanExporter EXPORTER = open(new TracingSettings(new Settings()));

    private Tracing() {}

    public static boolean isOn() {
        return EXPORTER != null;
    }

    /** Starts a trace, if it is sampled. */
    public static MailSpan receive(String name) {
        return EXPORTER == null ? MailSpan.NONE : EXPORTER.root(name);
    }

    /** Handling a record. */
    public static MailSpan consume(String name, String traceparent, Instant began) {
        return EXPORTER == null || traceparent.isEmpty()
                ? MailSpan.NONE
                : EXPORTER.child(name, SpanKind.CONSUMER, traceparent, began);
    }

    /** A request to another's server. */
    public static MailSpan call(String name, String traceparent) {
        return EXPORTER == null || traceparent.isEmpty()
                ? MailSpan.NONE
                : EXPORTER.child(name, SpanKind.CLIENT, traceparent, Instant.now());
    }

    /** Sends the spans that are still buffered. */
    public static void flush() {
        if (EXPORTER != null) {
            EXPORTER.flush();
        }
    }

    private static @Nullable SpanExporter open(TracingSettings settings) {
        return settings.endpoint().isEmpty()
                ? null
                : new SpanExporter(settings.endpoint().get(), settings.ratio());
    }
}
