package io.mailyard.mailbox.mailboxes;

import com.google.protobuf.Struct;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.SendModes;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An address that an account owns. */
@Entity
@Table(schema = "mailbox", name = "mailboxes")
public class Mailbox {
    private static final long LONGEST_RETENTION = Duration.ofDays(36_500).toSeconds();

    @Id
    public UUID id;

    public UUID accountId;
    public UUID workspaceId;
    public @Nullable UUID identityId;
    public String address;
    String canonicalAddress;
    String requestedAddress;
    public String displayName;
    boolean whitelist;
    /** The number of a {@code SendMode}. */
    int sendMode;

    public boolean paused;

    @Nullable
    Long retentionSeconds;

    @Nullable
    String clientId;

    /** A {@code Struct} message. */
    byte[] metadata;

    Instant createdAt;
    Instant updatedAt;

    protected Mailbox() {}

    /** Its addresses are set as they are claimed. */
    Mailbox(Caller caller, UUID workspaceId, NewMailbox wish) {
        this.id = Ids.next();
        this.accountId = Callers.account(caller);
        this.workspaceId = workspaceId;
        this.address = "";
        this.canonicalAddress = "";
        this.requestedAddress = "";
        this.displayName = Inputs.label("The display name", wish.getDisplayName());
        this.whitelist = wish.getWhitelist();
        this.sendMode = wish.getSendModeValue();
        String client = Inputs.label("client_id", wish.getClientId());
        this.clientId = client.isEmpty() ? null : client;
        this.metadata =
                Metadata.merged(Struct.getDefaultInstance(), wish.getMetadata()).toByteArray();
        this.createdAt = Instant.now();
        this.updatedAt = createdAt;
        keepFor(wish.getRetentionSeconds(), caller.getPlan());
    }

    boolean isReachedBy(Caller caller) {
        return Callers.reaches(caller, accountId, workspaceId, id);
    }

    void apply(UpdateMailboxRequest change) {
        if (change.hasDisplayName()) {
            displayName = Inputs.label("The display name", change.getDisplayName());
        }
        if (change.hasRetentionSeconds()) {
            keepFor(change.getRetentionSeconds(), change.getCaller().getPlan());
        }
        metadata = Metadata.merged(
                        change.getClearMetadataFirst() ? Struct.getDefaultInstance() : Metadata.parse(metadata),
                        change.getMetadata())
                .toByteArray();
        whitelist = change.hasWhitelist() ? change.getWhitelist() : whitelist;
        sendMode = change.hasSendMode() ? change.getSendModeValue() : sendMode;
        paused = change.hasPaused() ? change.getPaused() : paused;
        updatedAt = Instant.now();
    }

    /** The plan may have been lowered since the retention was set. */
    public MailboxInfo describe(Plan plan) {
        MailboxInfo.Builder info = MailboxInfo.newBuilder()
                .setId(id.toString())
                .setAccountId(accountId.toString())
                .setWorkspaceId(workspaceId.toString())
                .setAddress(address)
                .setCanonicalAddress(canonicalAddress)
                .setDisplayName(displayName)
                .setWhitelist(whitelist)
                .setSendMode(SendModes.ofNumber(sendMode))
                .setPaused(paused)
                .setIdentityId(Ids.orEmpty(identityId))
                .setClientId(Objects.toString(clientId, ""))
                .setMetadata(Metadata.parse(metadata))
                .setCreatedAt(Times.toProto(createdAt))
                .setUpdatedAt(Times.toProto(updatedAt));
        Long retention = within(plan, retentionSeconds);
        return (retention == null ? info : info.setRetentionSeconds(retention)).build();
    }

    private void keepFor(long seconds, Plan plan) {
        retentionSeconds = within(plan, seconds == 0 ? null : Math.min(seconds, LONGEST_RETENTION));
    }

    private static @Nullable Long within(Plan plan, @Nullable Long seconds) {
        if (!plan.hasLongestRetentionSeconds()) {
            return seconds;
        }
        return seconds == null
                ? plan.getLongestRetentionSeconds()
                : Math.min(seconds, plan.getLongestRetentionSeconds());
    }
}
