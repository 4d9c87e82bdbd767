package io.mailyard.auth.token;

import io.mailyard.model.AuditAction;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.auth.TokenInfo;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.TokenKind;
import io.mailyard.redis.CacheKey;
import io.mailyard.routing.Operator;
import io.mailyard.secrets.Secrets;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(schema = "auth", name = "tokens")
public class Token {
    /** Named as in {@link TokenKind}. */
    public enum Kind {
        ANONYMOUS("tm_anon_"),
        USER("tm_live_"),
        SESSION("tm_live_"),
        WORKSPACE_KEY("wk_"),
        MAILBOX_KEY("ak_"),
        MAIL_PASSWORD("");

        private static final String PROTO_PREFIX = "TOKEN_KIND_";
        /** Of the random part, so much is kept in the clear to tell tokens apart. */
        private static final int SHOWN = 5;

        private final String marker;

        Kind(String marker) {
            this.marker = marker;
        }

        static Kind of(TokenKind kind) {
            return valueOf(kind.name().substring(PROTO_PREFIX.length()));
        }

        public String newSecret() {
            return marker + Secrets.random(Secrets.LETTERS_AND_DIGITS, 40);
        }

        boolean countsTowardThePlan() {
            return this == USER || this == WORKSPACE_KEY;
        }
    }

    @Id
    UUID id;

    @Nullable
    UUID accountId;

    @Nullable
    UUID workspaceId;

    @Nullable
    UUID mailboxId;

    @Enumerated(EnumType.STRING)
    Kind kind;

    String name;
    String description = "";
    String prefix;
    String hash;
    boolean fromSettings;
    boolean draftOnly;
    boolean readOnly;
    Instant createdAt;

    @Nullable
    Instant expiresAt;

    @Nullable
    Instant lastUsedAt;

    @Nullable
    Instant updatedAt;

    protected Token() {}

    private Token(Kind kind, @Nullable UUID accountId, String name, String prefix, String hash) {
        this.id = Ids.next();
        this.kind = kind;
        this.accountId = accountId;
        this.name = name;
        this.prefix = prefix;
        this.hash = hash;
        this.createdAt = Instant.now();
    }

    static Token named(Kind kind, String secret, @Nullable UUID accountId, String name) {
        return new Token(
                kind, accountId, name, secret.substring(0, kind.marker.length() + Kind.SHOWN), Secrets.hash(secret));
    }

    public static Token expiring(Kind kind, String secret, @Nullable UUID accountId, Instant expiry) {
        Token token = named(kind, secret, accountId, "");
        token.expiresAt = expiry;
        return token;
    }

    /** The operator chose this one, so no part of it is known to be safe to show. */
    public static Token fromSettings(String hash) {
        Token token = new Token(Kind.USER, Operator.ACCOUNT_ID, "MAILYARD_ADMIN_TOKEN", "", hash);
        token.fromSettings = true;
        return token;
    }

    public CacheKey cacheKey() {
        return CacheKey.token(hash);
    }

    /** The part of a caller that the token alone decides. */
    public Caller.Builder toCaller() {
        Caller.Builder caller = Caller.newBuilder()
                .setTokenId(id.toString())
                .setTokenKind(TokenKind.valueOf(Kind.PROTO_PREFIX + kind.name()))
                .setAccountId(Ids.orEmpty(accountId))
                .setMailboxId(Ids.orEmpty(mailboxId))
                .setTokenName(name)
                .setDraftOnly(draftOnly)
                .setReadOnly(readOnly)
                .setWorkspaceId(Ids.orEmpty(workspaceId));
        return expiresAt == null ? caller : caller.setExpiresAt(Times.toProto(expiresAt));
    }

    /** The token must have an account. */
    AuditEvent.Builder event(AuditAction action, Caller by) {
        String detail = kind.name().toLowerCase(Locale.ROOT)
                + (name.isEmpty() ? "" : " \"" + name + "\"")
                + (draftOnly ? ", draft_only" : "")
                + (readOnly ? ", read_only" : "")
                + (mailboxId != null
                        ? ", for the mailbox " + mailboxId
                        : workspaceId != null ? ", for the workspace " + workspaceId : "");
        return action.by(by, Objects.requireNonNull(accountId), id.toString()).setDetail(detail);
    }

    TokenInfo describe() {
        TokenInfo.Builder info = TokenInfo.newBuilder()
                .setId(id.toString())
                .setName(name)
                .setPrefix(prefix)
                .setDescription(description)
                .setMailboxId(Ids.orEmpty(mailboxId))
                .setUpdatedAt(Times.toProto(Objects.requireNonNullElse(updatedAt, createdAt)))
                .setDraftOnly(draftOnly)
                .setReadOnly(readOnly)
                .setWorkspaceId(Ids.orEmpty(workspaceId))
                .setCreatedAt(Times.toProto(createdAt));
        if (expiresAt != null) {
            info.setExpiresAt(Times.toProto(expiresAt));
        }
        if (lastUsedAt != null) {
            info.setLastUsedAt(Times.toProto(lastUsedAt));
        }
        return info.build();
    }
}
