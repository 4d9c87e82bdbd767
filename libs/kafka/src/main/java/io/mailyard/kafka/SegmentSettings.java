package io.mailyard.kafka;

import io.quarkus.logging.Log;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.jspecify.annotations.Nullable;

/** A topic's {@code segment.*} settings only free the disk sooner, and some providers do not allow them. */
final class SegmentSettings {
    private SegmentSettings() {}

    /** Makes a request, which passes its settings through the filter that it is given. If Kafka refuses, it is made again without them. */
    static void optional(Consumer<UnaryOperator<Map<String, String>>> request) {
        try {
            request.accept(UnaryOperator.identity());
        } catch (CompletionException e) {
            if (!isRefusal(e.getCause())) {
                throw e;
            }
            Log.infof("Kafka refused a topic's settings, so its segment settings are left out: %s", e.getMessage());
            request.accept(settings -> {
                Map<String, String> others = new HashMap<>(settings);
                others.keySet().removeIf(name -> name.startsWith("segment."));
                return others;
            });
        }
    }

    static boolean isRefusal(@Nullable Throwable cause) {
        return cause instanceof PolicyViolationException || cause instanceof InvalidConfigurationException;
    }
}
