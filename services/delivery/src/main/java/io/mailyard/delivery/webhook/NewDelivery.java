package io.mailyard.delivery.webhook;

import java.util.UUID;

record NewDelivery(
        UUID id,
        UUID webhookId,
        String eventId,
        String eventType,
        String body,
        String traceparent,
        String address,
        String subject) {
    NewDelivery about(String inbox, String title) {
        return new NewDelivery(id, webhookId, eventId, eventType, body, traceparent, inbox, title);
    }

    NewDelivery inTrace(String context) {
        return new NewDelivery(id, webhookId, eventId, eventType, body, context, address, subject);
    }
}
