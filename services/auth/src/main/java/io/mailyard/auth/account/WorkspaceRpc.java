package io.mailyard.auth.account;

import io.mailyard.auth.AuthCaps;
import io.mailyard.auth.AuthOutbox;
import io.mailyard.database.EntityDatabase;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.CreateWorkspaceRequest;
import io.mailyard.proto.auth.CreateWorkspaceResponse;
import io.mailyard.proto.auth.GetWorkspaceRequest;
import io.mailyard.proto.auth.GetWorkspaceResponse;
import io.mailyard.proto.auth.ListWorkspacesRequest;
import io.mailyard.proto.auth.ListWorkspacesResponse;
import io.mailyard.proto.auth.WorkspaceService;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import java.util.stream.Collectors;

@GrpcService
public class WorkspaceRpc implements WorkspaceService {

    private final WorkspaceRepository workspaces;
    private final AccountRepository accounts;
    private final EntityDatabase database;
    private final AuthCaps caps;
    private final AuthOutbox outbox;

    WorkspaceRpc(
            WorkspaceRepository workspaces,
            AccountRepository accounts,
            EntityDatabase database,
            AuthCaps caps,
            AuthOutbox outbox) {
        this.outbox = outbox;
        this.caps = caps;
        this.workspaces = workspaces;
        this.accounts = accounts;
        this.database = database;
    }

    @Override
    public Uni<CreateWorkspaceResponse> createWorkspace(CreateWorkspaceRequest request) {
        UUID account = Callers.account(request.getCaller());
        String name = Inputs.label("name", request.getName());
        if (name.isEmpty()) {
            throw Refusal.invalid("The field name is required.");
        }
        return database.transaction(transaction -> accounts.locked(account)
                        .chain(() -> workspaces.ofAccount(account))
                        .invoke(others -> caps.checkWorkspaces(others.size()))
                        .map(others -> others.stream().map(other -> other.slug).collect(Collectors.toSet()))
                        .chain(taken -> workspaces.persist(
                                new Workspace(Ids.next(), account, name, Workspace.slugFor(name, taken))))
                        .call(made -> outbox.audit(
                                transaction,
                                AuditAction.WORKSPACE_CREATED
                                        .by(request.getCaller(), made.id.toString())
                                        .setDetail(name))))
                .map(made -> CreateWorkspaceResponse.newBuilder()
                        .setWorkspace(made.describe())
                        .build());
    }

    @Override
    @WithSession
    public Uni<ListWorkspacesResponse> listWorkspaces(ListWorkspacesRequest request) {
        return workspaces
                .ofAccount(Callers.account(request.getCaller()))
                .map(all -> ListWorkspacesResponse.newBuilder()
                        .addAllWorkspaces(all.stream().map(Workspace::describe).toList())
                        .build());
    }

    @Override
    @WithSession
    public Uni<GetWorkspaceResponse> getWorkspace(GetWorkspaceRequest request) {
        return workspaces
                .reachable(request.getCaller(), request.getId())
                .map(found -> GetWorkspaceResponse.newBuilder()
                        .setWorkspace(found.describe())
                        .build());
    }
}
