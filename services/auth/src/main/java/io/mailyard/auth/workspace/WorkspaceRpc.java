package io.mailyard.auth.workspace;

import io.mailyard.async.Unis;
import io.mailyard.auth.AuthCaps;
import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.account.Workspace;
import io.mailyard.auth.account.WorkspaceRepository;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.CreateWorkspaceRequest;
import io.mailyard.proto.auth.CreateWorkspaceResponse;
import io.mailyard.proto.auth.DeleteWorkspaceRequest;
import io.mailyard.proto.auth.DeleteWorkspaceResponse;
import io.mailyard.proto.auth.GetWorkspaceRequest;
import io.mailyard.proto.auth.GetWorkspaceResponse;
import io.mailyard.proto.auth.ListWorkspacesRequest;
import io.mailyard.proto.auth.ListWorkspacesResponse;
import io.mailyard.proto.auth.WorkspaceInfo;
import io.mailyard.proto.auth.WorkspaceService;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.ListMailboxesRequest;
import io.mailyard.proto.mailbox.ListMailboxesResponse;
import io.mailyard.proto.mailbox.MailboxService;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

@GrpcService
public record WorkspaceRpc(
        WorkspaceRepository workspaces,
        AccountRepository accounts,
        TokenRepository tokens,
        MailboxService mailboxService,
        EntityDatabase database,
        AuthCaps caps,
        AuthOutbox outbox)
        implements WorkspaceService {
    @Override
    public Uni<CreateWorkspaceResponse> createWorkspace(CreateWorkspaceRequest request) {
        UUID account = Callers.account(request.getCaller());
        String name = Inputs.label("name", request.getName());
        String clientId = Inputs.label("client_id", request.getClientId());
        if (name.isEmpty()) {
            throw Refusal.invalid("The field name is required.");
        }
        return database.transaction(transaction -> accounts.locked(account)
                        .chain(() -> workspaces.ofAccount(account))
                        .chain(others -> others.stream()
                                .map(Workspace::describe)
                                .filter(other -> !clientId.isEmpty()
                                        && other.getClientId().equals(clientId))
                                .findFirst()
                                .map(Uni.createFrom()::item)
                                .orElseGet(() -> add(transaction, request.getCaller(), name, clientId, others))))
                .map(made ->
                        CreateWorkspaceResponse.newBuilder().setWorkspace(made).build());
    }

    @Override
    public Uni<ListWorkspacesResponse> listWorkspaces(ListWorkspacesRequest request) {
        Caller caller = request.getCaller();
        return Panache.withSession(() -> workspaces.ofAccount(Callers.account(caller)))
                .map(all -> ListWorkspacesResponse.newBuilder()
                        .addAllWorkspaces(all.stream()
                                .map(Workspace::describe)
                                .filter(one -> Callers.reaches(
                                        caller, Callers.account(caller), UUID.fromString(one.getId()), null))
                                .toList())
                        .build());
    }

    @Override
    public Uni<GetWorkspaceResponse> getWorkspace(GetWorkspaceRequest request) {
        return find(request.getCaller(), request.getId())
                .map(found ->
                        GetWorkspaceResponse.newBuilder().setWorkspace(found).build());
    }

    @Override
    public Uni<DeleteWorkspaceResponse> deleteWorkspace(DeleteWorkspaceRequest request) {
        Caller caller = request.getCaller();
        return find(caller, request.getId())
                .invoke(workspace -> {
                    if (workspace.getId().equals(caller.getHomeWorkspaceId())) {
                        throw Refusal.forbidden("The account's default workspace cannot be deleted.");
                    }
                })
                .call(workspace -> checkEmpty(Callers.confinedTo(workspace.getId(), caller)))
                .chain(workspace -> database.transaction(transaction -> delete(transaction, caller, workspace)))
                .replaceWith(DeleteWorkspaceResponse.getDefaultInstance());
    }

    private Uni<WorkspaceInfo> find(Caller caller, String id) {
        return Panache.withSession(() -> workspaces.reachable(caller, id)).map(Workspace::describe);
    }

    private Uni<WorkspaceInfo> add(
            Transaction transaction, Caller by, String name, String clientId, List<Workspace> others) {
        caps.checkWorkspaces(others.size());
        return workspaces
                .add(Callers.account(by), name, clientId, others)
                .map(Workspace::describe)
                .call(made -> outbox.audit(
                        transaction,
                        AuditAction.WORKSPACE_CREATED.by(by, made.getId()).setDetail(name)));
    }

    // A mailbox that is made after this look keeps its mail, and is still reached by the account's own tokens.
    private Uni<ListMailboxesResponse> checkEmpty(Caller confined) {
        return mailboxService
                .listMailboxes(ListMailboxesRequest.newBuilder()
                        .setCaller(confined)
                        .setLimit(1)
                        .build())
                .invoke(page -> {
                    if (page.getMailboxesCount() > 0) {
                        throw new Refusal(
                                Reason.REASON_WORKSPACE_NOT_EMPTY,
                                "The workspace still has mailboxes, such as "
                                        + page.getMailboxes(0).getAddress() + ". Delete them first.");
                    }
                });
    }

    private Uni<Void> delete(Transaction transaction, Caller by, WorkspaceInfo workspace) {
        UUID id = UUID.fromString(workspace.getId());
        UUID account = Callers.account(by);
        return accounts.locked(account)
                .chain(() -> workspaces.reachable(by, workspace.getId()))
                .call(() -> tokens.list("accountId = ?1 and workspaceId = ?2", account, id)
                        .chain(keys -> Unis.inTurn(keys, key -> tokens.revoke(key, by, transaction))))
                .call(() -> outbox.audit(
                        transaction,
                        AuditAction.WORKSPACE_DELETED.by(by, workspace.getId()).setDetail(workspace.getName())))
                .call(() -> outbox.announce(
                        transaction,
                        Outbox.change(ChangeType.CHANGE_TYPE_WORKSPACE_DELETED, account)
                                .setSubjectId(workspace.getId())))
                .chain(workspaces::delete);
    }
}
