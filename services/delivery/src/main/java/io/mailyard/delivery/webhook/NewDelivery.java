package io.mailyard.delivery.webhook;

import java.util.UUID;

record NewDelivery(UUID id, UUID webhookId, String eventId, String eventType, String body, String traceparent) {
    NewDelivery inTrace(String context) {
        return new NewDelivery(id, webhookId, eventId, eventType, body, context);
    }
}
