package io.mailyard.auth.token;

import io.mailyard.platform.Ids;
import io.mailyard.platform.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.TokenKind;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(schema = "auth", name = "tokens")
public class Token {
    enum Kind {
        ANONYMOUS,
        USER
    }

    @Id
    UUID id;

    @Nullable
    UUID accountId;

    @Enumerated(EnumType.STRING)
    Kind kind;

    String hash;
    boolean fromSettings;
    Instant createdAt;

    @Nullable
    Instant expiresAt;

    protected Token() {}

    Token(Kind kind, String hash) {
        this.id = Ids.next();
        this.kind = kind;
        this.hash = hash;
        this.createdAt = Instant.now();
    }

    Caller toCaller() {
        Caller.Builder caller = Caller.newBuilder()
                .setTokenId(id.toString())
                .setTokenKind(TokenKind.valueOf("TOKEN_KIND_" + kind.name()));
        if (accountId != null) {
            caller.setAccountId(accountId.toString());
        }
        if (expiresAt != null) {
            caller.setExpiresAt(Times.toProto(expiresAt));
        }
        return caller.build();
    }
}
