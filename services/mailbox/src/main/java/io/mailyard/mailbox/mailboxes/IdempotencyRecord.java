package io.mailyard.mailbox.mailboxes;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** The answer that a request with an Idempotency-Key got. */
@Entity
@Table(schema = "mailbox", name = "receipts")
public class IdempotencyRecord {
    @Id
    String id;

    UUID accountId;
    String fingerprint;
    byte[] answer;
    Instant createdAt;

    protected IdempotencyRecord() {}

    IdempotencyRecord(String id, UUID accountId, String fingerprint, byte[] answer) {
        this.id = id;
        this.accountId = accountId;
        this.fingerprint = fingerprint;
        this.answer = answer;
        this.createdAt = Instant.now();
    }
}
