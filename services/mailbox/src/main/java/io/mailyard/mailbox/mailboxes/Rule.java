package io.mailyard.mailbox.mailboxes;

import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.CreateRuleRequest;
import io.mailyard.proto.mailbox.RuleInfo;
import io.mailyard.proto.mailbox.UpdateRuleRequest;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Allows or blocks one address or one domain, as a sender or as a recipient, for a mailbox, a workspace or an account. */
@Entity
@Table(schema = "mailbox", name = "rules")
public class Rule {
    @Id
    UUID id;

    @Nullable
    UUID mailboxId;

    /** These two are null for a mailbox's rule. */
    @Nullable
    UUID accountId;

    @Nullable
    UUID workspaceId;

    /** The narrowest of the three. */
    @Column(insertable = false, updatable = false)
    UUID holderId;

    String target;
    boolean allows;
    boolean paused;
    boolean outgoing;
    boolean replies;
    boolean exclusive;
    String reason;
    Instant createdAt;
    Instant updatedAt;

    protected Rule() {}

    Rule(RuleHolder holder, CreateRuleRequest wish) {
        Owner owner = holder.owner();
        this.id = Ids.next();
        this.holderId = holder.id();
        this.mailboxId = owner.mailboxId();
        this.accountId = mailboxId == null ? owner.accountId() : null;
        this.workspaceId = mailboxId == null ? owner.workspaceId() : null;
        this.target = SenderFilter.target(wish.getTarget());
        this.allows = wish.getAllows();
        this.paused = wish.getPaused();
        this.outgoing = wish.getOutgoing();
        this.replies = wish.getReplies() && !outgoing;
        this.exclusive = checked(wish.getExclusive(), allows);
        this.reason = Inputs.note("reason", wish.getReason());
        this.createdAt = Instant.now();
        this.updatedAt = createdAt;
    }

    /** All but the target and the direction. A rule that no longer allows is no longer exclusive. */
    void apply(UpdateRuleRequest change) {
        allows = change.hasAllows() ? change.getAllows() : allows;
        paused = change.hasPaused() ? change.getPaused() : paused;
        exclusive = change.hasExclusive() ? checked(change.getExclusive(), allows) : exclusive && allows;
        reason = change.hasReason() ? Inputs.note("reason", change.getReason()) : reason;
        updatedAt = Instant.now();
    }

    String inWords() {
        return (allows ? "allow " : "block ")
                + (outgoing ? "sending to " : replies ? "replies from " : "")
                + target
                + (exclusive ? ", exclusive" : "")
                + (paused ? ", paused" : "");
    }

    private static boolean checked(boolean exclusive, boolean allows) {
        if (exclusive && !allows) {
            throw Refusal.invalid("Only a rule that allows can be exclusive.");
        }
        return exclusive;
    }

    RuleInfo describe(RuleHolder holder) {
        return RuleInfo.newBuilder()
                .setId(id.toString())
                .setMailboxId(Ids.orEmpty(mailboxId))
                .setWorkspaceId(Ids.orEmpty(holder.owner().workspaceId()))
                .setIdentityId(Ids.orEmpty(holder.identityId()))
                .setReplies(replies)
                .setExclusive(exclusive)
                .setReason(reason)
                .setTarget(target)
                .setAllows(allows)
                .setPaused(paused)
                .setOutgoing(outgoing)
                .setCreatedAt(Times.toProto(createdAt))
                .setUpdatedAt(Times.toProto(updatedAt))
                .build();
    }
}
