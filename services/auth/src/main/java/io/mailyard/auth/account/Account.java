package io.mailyard.auth.account;

import io.mailyard.model.AuditAction;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Texts;
import io.mailyard.model.Times;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.auth.AccountInfo;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(schema = "auth", name = "accounts")
public class Account {
    @Id
    public UUID id;

    public @Nullable String email;
    public @Nullable String passwordHash;
    public @Nullable String oauthIssuer;
    public @Nullable String oauthSubject;
    public @Nullable String oauthEmail;
    public String plan;
    public boolean operator;
    public boolean disabled;
    public UUID defaultWorkspaceId;
    public Instant createdAt;

    protected Account() {}

    public Account(UUID id, String plan) {
        this.id = id;
        this.plan = plan;
        this.defaultWorkspaceId = Ids.next();
        this.createdAt = Instant.now();
    }

    public void checkEnabled() {
        if (disabled) {
            throw new Refusal(Reason.REASON_ACCOUNT_DISABLED, "The operator has disabled this account.");
        }
    }

    /** Refuses an account that does not log in with a password. */
    public void checkHasPassword() {
        if (email == null) {
            throw Refusal.forbidden(
                    oauthIssuer == null
                            ? "The operator's own account has no password. It uses MAILYARD_ADMIN_TOKEN."
                            : "This account logs in with " + oauthIssuer + ", and has no password here.");
        }
    }

    /** Its target is the account's email, or its id if it has none. */
    public AuditEvent.Builder event(AuditAction action, Caller by) {
        String shown = describe().getEmail();
        return action.by(by, id, shown.isEmpty() ? id.toString() : Texts.start(shown, 320));
    }

    public AccountInfo describe() {
        return AccountInfo.newBuilder()
                .setId(id.toString())
                .setEmail(Objects.toString(email != null ? email : oauthEmail, ""))
                .setOauthIssuer(Objects.toString(oauthIssuer, ""))
                .setPlan(plan)
                .setDisabled(disabled)
                .setOperator(operator)
                .setCreatedAt(Times.toProto(createdAt))
                .build();
    }
}
