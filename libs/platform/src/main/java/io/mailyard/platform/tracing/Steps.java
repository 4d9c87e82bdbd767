package io.mailyard.platform.tracing;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** The steps of one batch, each in the trace of its own record. */
public final class Steps implements AutoCloseable {
    private final Map<String, Step> byKey = new HashMap<>();
    private final String name;
    private final Instant began;

    public Steps(String name, Instant began) {
        this.name = name;
        this.began = began;
    }

    public Step begin(String key, String traceparent) {
        return traceparent.isEmpty()
                ? Step.NONE
                : byKey.computeIfAbsent(key, absent -> Tracing.consume(name, traceparent, began));
    }

    /** Empty for a record that is not traced. */
    public String traceparentOf(String key) {
        return byKey.getOrDefault(key, Step.NONE).traceparent();
    }

    public void succeed() {
        byKey.values().forEach(Step::succeed);
    }

    @Override
    public void close() {
        byKey.values().forEach(Step::close);
    }
}
