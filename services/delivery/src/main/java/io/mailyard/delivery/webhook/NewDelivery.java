package io.mailyard.delivery.webhook;

import java.util.UUID;

record NewDelivery(UUID id, UUID webhookId, String eventId, String eventType, String body) {}
