package io.mailyard.delivery.format;

import io.mailyard.model.Refusal;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;

/** Finds a format by its name. */
@Singleton
public final class WebhookFormats {
    private final List<WebhookFormat> formats;

    WebhookFormats(@All List<WebhookFormat> formats) {
        this.formats = formats;
    }

    public WebhookFormat named(String name) {
        return formats.stream()
                .filter(format -> format.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("The delivery service has no webhook format " + name + "."));
    }
}
