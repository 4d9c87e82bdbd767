package io.mailyard.model;

import io.mailyard.proto.audit.Actor;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.common.Caller;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;

/** What the audit log records. The names are stored and served: never change one. */
public enum AuditAction {
    ACCOUNT_CREATED,
    ACCOUNT_UPDATED,
    ACCOUNT_DELETED,
    WORKSPACE_CREATED,
    WORKSPACE_DELETED,
    LOGIN_SUCCEEDED,
    LOGIN_FAILED,
    LOGIN_ENDED,
    LOGIN_LINK_CREATED,
    PASSWORD_CHANGED,
    PASSWORD_SET,
    PASSWORD_RESET_LINK_CREATED,
    PASSWORD_RESET_LINK_MAILED,
    PASSWORD_RESET,
    TOKEN_CREATED,
    TOKEN_UPDATED,
    TOKEN_REVOKED,
    MAILBOX_CREATED,
    MAILBOX_UPDATED,
    MAILBOX_DELETED,
    IDENTITY_CREATED,
    IDENTITY_UPDATED,
    IDENTITY_DELETED,
    RULE_CREATED,
    RULE_UPDATED,
    RULE_DELETED,
    DOMAIN_CREATED,
    DOMAIN_VERIFIED,
    DOMAIN_DEFAULT_SET,
    DOMAIN_FAILED,
    DOMAIN_DKIM_KEY_REPLACED,
    DOMAIN_DELETED,
    WEBHOOK_CREATED,
    WEBHOOK_UPDATED,
    WEBHOOK_DISABLED,
    WEBHOOK_SECRET_ROTATED,
    WEBHOOK_SIGNING_KEY_ROTATED,
    WEBHOOK_DELETED;

    /** Such as {@code mailbox.deleted}. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replaceFirst("_", ".");
    }

    /** The event, for the log of the caller's own account. Neither its target nor its detail may hold a secret. */
    public AuditEvent.Builder by(Caller caller, String target) {
        return AuditEvent.newBuilder()
                .setId(Ids.next().toString())
                .setTime(Times.toProto(Instant.now()))
                .setAccountId(caller.getAccountId())
                .setAction(word())
                .setTarget(target)
                .setClientIp(caller.getClientIp())
                .setActor(Actor.newBuilder()
                        .setAccountId(caller.getAccountId())
                        .setTokenId(caller.getTokenId())
                        .setTokenKind(caller.getTokenKind())
                        .setTokenName(caller.getTokenName())
                        .setOperator(caller.getOperator()));
    }

    /** The event, for the log of this account. */
    public AuditEvent.Builder by(Caller caller, UUID account, String target) {
        return by(caller, target).setAccountId(account.toString());
    }
}
