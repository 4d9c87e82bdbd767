package io.mailyard.mailbox.mailboxes;

import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.mailbox.IdentityInfo;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An agent's name within an account. */
@Entity
@Table(schema = "mailbox", name = "identities")
public class Identity {
    @Id
    public UUID id;

    UUID accountId;
    public UUID workspaceId;
    String handle;
    Instant createdAt;
    Instant updatedAt;

    protected Identity() {}

    Identity(Caller caller, String handle) {
        this.id = Ids.next();
        this.accountId = Callers.account(caller);
        this.workspaceId = UUID.fromString(caller.getHomeWorkspaceId());
        this.handle = handle;
        this.createdAt = Instant.now();
        this.updatedAt = createdAt;
    }

    boolean isReachedBy(Caller caller) {
        return Callers.reaches(caller, accountId, workspaceId, null);
    }

    IdentityInfo describe(@Nullable Mailbox mailbox, Plan plan) {
        IdentityInfo.Builder info = IdentityInfo.newBuilder()
                .setId(id.toString())
                .setAccountId(accountId.toString())
                .setHandle(handle)
                .setCreatedAt(Times.toProto(createdAt))
                .setUpdatedAt(Times.toProto(updatedAt));
        return (mailbox == null ? info : info.setMailbox(mailbox.describe(plan))).build();
    }
}
