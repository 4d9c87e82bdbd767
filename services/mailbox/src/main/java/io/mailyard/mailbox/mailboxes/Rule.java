package io.mailyard.mailbox.mailboxes;

import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.RuleInfo;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** Allows or blocks one address or one domain, as a sender to one mailbox or as a recipient of its mail. */
@Entity
@Table(schema = "mailbox", name = "rules")
public class Rule {
    @Id
    UUID id;

    UUID mailboxId;
    String target;
    boolean allows;
    boolean paused;
    boolean outgoing;
    Instant createdAt;
    Instant updatedAt;

    protected Rule() {}

    Rule(UUID mailboxId, String target, boolean allows, boolean outgoing, boolean paused) {
        this.paused = paused;
        this.outgoing = outgoing;
        this.id = Ids.next();
        this.mailboxId = mailboxId;
        this.target = target;
        this.allows = allows;
        this.createdAt = Instant.now();
        this.updatedAt = createdAt;
    }

    RuleInfo describe() {
        return RuleInfo.newBuilder()
                .setId(id.toString())
                .setMailboxId(mailboxId.toString())
                .setTarget(target)
                .setAllows(allows)
                .setPaused(paused)
                .setOutgoing(outgoing)
                .setCreatedAt(Times.toProto(createdAt))
                .setUpdatedAt(Times.toProto(updatedAt))
                .build();
    }
}
