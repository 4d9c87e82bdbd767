package io.mailyard.wire;

import io.mailyard.proto.delivery.WebhookStyle;
import java.util.Locale;
import java.util.stream.Stream;

/** Converts between a webhook format's name and its style, which is how it is stored and how 0.1.0 names it in gRPC. */
public final class WebhookStyles {
    /** The name of the format of {@code /v1}. */
    public static final String V1 = "unspecified";

    private static final String PREFIX = "WEBHOOK_STYLE_";

    private WebhookStyles() {}

    public static String stored(String format) {
        return PREFIX + format.toUpperCase(Locale.ROOT);
    }

    public static String formatOf(String stored) {
        return stored.substring(PREFIX.length()).toLowerCase(Locale.ROOT);
    }

    /** Of a message that has both fields. One from 0.1.0 has only the style. */
    public static String formatOf(String format, WebhookStyle style) {
        return format.isEmpty() ? formatOf(style.name()) : format;
    }

    public static WebhookStyle styleOf(String format) {
        return Stream.of(WebhookStyle.values())
                .filter(style -> style.name().equals(stored(format)))
                .findFirst()
                .orElse(WebhookStyle.WEBHOOK_STYLE_UNSPECIFIED);
    }
}
