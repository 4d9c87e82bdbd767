package io.mailyard.telemetry;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** The steps of one batch, each in the trace of its own record. */
public final class MailSpans implements AutoCloseable {
    private final Map<String, MailSpan> byKey = new HashMap<>();
    private final String name;
    private final Instant began;

    public MailSpans(String name, Instant began) {
        this.name = name;
        this.began = began;
    }

    public MailSpan begin(String key, String traceparent) {
        return traceparent.isEmpty()
                ? MailSpan.NONE
                : byKey.computeIfAbsent(key, absent -> Tracing.consume(name, traceparent, began));
    }

    /** Empty for a record that is not traced. */
    public String traceparentOf(String key) {
        return byKey.getOrDefault(key, MailSpan.NONE).traceparent();
    }

    public void succeed() {
        byKey.values().forEach(MailSpan::succeed);
    }

    @Override
    public void close() {
        byKey.values().forEach(MailSpan::close);
    }
}
