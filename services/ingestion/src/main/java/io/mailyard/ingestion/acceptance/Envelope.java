package io.mailyard.ingestion.acceptance;

import io.mailyard.proto.mail.Recipient;
import java.util.List;
import java.util.UUID;

/** Whom a mail is from and for, whatever its headers say. The null sender is empty. */
public record Envelope(
        UUID transactionId, String clientIp, String sender, List<Recipient> recipients, String traceparent) {}
