package io.mailyard.mailbox.mailboxes;

import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.mailbox.CreateIdentityRequest;
import io.mailyard.proto.mailbox.IdentityInfo;
import io.mailyard.proto.mailbox.UpdateIdentityRequest;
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
    String displayName;
    String description;
    boolean ownsMailbox;
    Instant createdAt;
    Instant updatedAt;

    protected Identity() {}

    Identity(CreateIdentityRequest wish) {
        Caller caller = wish.getCaller();
        this.id = Ids.next();
        this.accountId = Callers.account(caller);
        this.workspaceId = UUID.fromString(caller.getHomeWorkspaceId());
        this.handle = wish.getHandle();
        this.displayName = Inputs.label("display_name", wish.getDisplayName());
        this.description = Inputs.note("description", wish.getDescription());
        this.ownsMailbox = wish.getOwnsMailbox();
        this.createdAt = Instant.now();
        this.updatedAt = createdAt;
    }

    boolean isReachedBy(Caller caller) {
        return Callers.reaches(caller, accountId, workspaceId, null);
    }

    void apply(UpdateIdentityRequest change) {
        handle = change.hasNewHandle() ? change.getNewHandle() : handle;
        displayName = change.hasDisplayName() ? Inputs.label("display_name", change.getDisplayName()) : displayName;
        description = change.hasDescription() ? Inputs.note("description", change.getDescription()) : description;
        updatedAt = Instant.now();
    }

    IdentityInfo describe(@Nullable Mailbox mailbox, Plan plan) {
        IdentityInfo.Builder info = IdentityInfo.newBuilder()
                .setId(id.toString())
                .setAccountId(accountId.toString())
                .setHandle(handle)
                .setDisplayName(displayName)
                .setDescription(description)
                .setCreatedAt(Times.toProto(createdAt))
                .setUpdatedAt(Times.toProto(updatedAt));
        return (mailbox == null ? info : info.setMailbox(mailbox.describe(plan))).build();
    }
}
