package io.mailyard.auth.account;

import io.mailyard.model.Times;
import io.mailyard.proto.auth.WorkspaceInfo;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A part of an account that a key can be confined to. */
@Entity
@Table(schema = "auth", name = "workspaces")
public class Workspace {
    private static final int MAX_SLUG = 48;

    @Id
    UUID id;

    UUID accountId;
    String name;
    String slug;

    @Nullable
    String clientId;

    Instant createdAt;

    protected Workspace() {}

    public Workspace(UUID id, UUID accountId, String name, String slug) {
        this.id = id;
        this.accountId = accountId;
        this.name = name;
        this.slug = slug;
        this.createdAt = Instant.now();
    }

    /** The name in lower-case ASCII, with a number if the account has that slug already. */
    static String slugFor(String name, Set<String> taken) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String cut = plain.substring(0, Math.min(plain.length(), MAX_SLUG)).replaceAll("^-|-$", "");
        String base = cut.isEmpty() ? "workspace" : cut;
        String slug = base;
        for (int number = 2; taken.contains(slug); number++) {
            slug = base + "-" + number;
        }
        return slug;
    }

    public WorkspaceInfo describe() {
        return WorkspaceInfo.newBuilder()
                .setId(id.toString())
                .setName(name)
                .setSlug(slug)
                .setClientId(Objects.toString(clientId, ""))
                .setCreatedAt(Times.toProto(createdAt))
                .build();
    }
}
