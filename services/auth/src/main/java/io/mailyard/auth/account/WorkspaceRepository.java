package io.mailyard.auth.account;

import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.proto.common.Caller;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

@ApplicationScoped
public class WorkspaceRepository implements PanacheRepositoryBase<Workspace, UUID> {
    /** Refuses a workspace outside the caller's scope as it does an unknown one. */
    public Uni<Workspace> reachable(Caller caller, String id) {
        return Ids.found(findById(Ids.orNotFound(id, "workspace")), "workspace").invoke(workspace -> {
            if (!Callers.reaches(caller, workspace.accountId, workspace.id, null)) {
                throw Ids.unknown("workspace");
            }
        });
    }

    /** The transaction must hold the account's lock. */
    public Uni<Workspace> add(UUID account, String name, String clientId, List<Workspace> others) {
        Set<String> taken = others.stream().map(other -> other.slug).collect(Collectors.toSet());
        Workspace workspace = new Workspace(Ids.next(), account, name, Workspace.slugFor(name, taken));
        workspace.clientId = clientId.isEmpty() ? null : clientId;
        return persist(workspace);
    }

    public Uni<List<Workspace>> ofAccount(UUID account) {
        return list("accountId = ?1 order by createdAt, id", account);
    }

    /** By a query, for the reason that {@code EntityDatabase} gives. */
    @Override
    public Uni<Void> delete(Workspace workspace) {
        return delete("id", workspace.id).replaceWithVoid();
    }
}
