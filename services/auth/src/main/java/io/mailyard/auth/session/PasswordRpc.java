package io.mailyard.auth.session;

import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.account.NewAccounts;
import io.mailyard.auth.password.Passwords;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.ChangePasswordRequest;
import io.mailyard.proto.auth.ChangePasswordResponse;
import io.mailyard.proto.auth.CreateResetLinkRequest;
import io.mailyard.proto.auth.CreateResetLinkResponse;
import io.mailyard.proto.auth.MailResetLinkRequest;
import io.mailyard.proto.auth.MailResetLinkResponse;
import io.mailyard.proto.auth.PasswordService;
import io.mailyard.proto.auth.ResetPasswordRequest;
import io.mailyard.proto.auth.ResetPasswordResponse;
import io.mailyard.proto.auth.Session;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.Objects;
import java.util.UUID;

@GrpcService
public record PasswordRpc(
        AccountRepository accounts,
        Passwords passwords,
        PasswordLogins logins,
        NewPasswords newPasswords,
        ResetMails mails,
        Sessions sessions,
        AccountThrottle throttle,
        Turnstile turnstile,
        EntityDatabase database,
        AuthOutbox outbox)
        implements PasswordService {
    @Override
    public Uni<ChangePasswordResponse> changePassword(ChangePasswordRequest request) {
        Caller caller = request.getCaller();
        Uni<String> hashing = passwords.hash("new_password", request.getNewPassword());
        return Panache.withSession(() -> Ids.found(accounts.findById(Callers.account(caller)), "account"))
                .invoke(Account::checkHasPassword)
                .chain(own -> logins.accountOf(Objects.requireNonNull(own.email), request.getCurrentPassword(), caller))
                .chain(checked -> hashing.chain(hash -> database.transaction(transaction -> accounts.locked(checked.id)
                        .invoke(account -> PasswordLogins.checkUnchanged(checked, account))
                        .chain(account ->
                                newPasswords.set(transaction, account, hash, AuditAction.PASSWORD_CHANGED, caller)))))
                .onFailure(failure -> Refusal.is(Reason.REASON_INVALID_CREDENTIALS, failure))
                .transform(wrong -> new Refusal(Reason.REASON_INVALID_CREDENTIALS, "current_password is wrong."))
                .replaceWith(ChangePasswordResponse.getDefaultInstance());
    }

    @Override
    public Uni<CreateResetLinkResponse> createResetLink(CreateResetLinkRequest request) {
        Caller caller = request.getCaller();
        UUID id = Ids.orNotFound(request.getAccountId(), "account");
        return database.transaction(transaction -> accounts.locked(id)
                .invoke(Account::checkHasPassword)
                .invoke(Account::checkEnabled)
                .call(account ->
                        outbox.audit(transaction, account.event(AuditAction.PASSWORD_RESET_LINK_CREATED, caller)))
                .chain(account -> ResetLinks.create(transaction, account, caller)));
    }

    @Override
    public Uni<MailResetLinkResponse> mailResetLink(MailResetLinkRequest request) {
        String name = NewAccounts.loginName(request.getEmail());
        return turnstile
                .check(request.getVisitor())
                .chain(() -> mails.send(
                        name,
                        request.getUrlPrefix(),
                        Callers.visitor(request.getVisitor().getIpAddress())))
                .replaceWith(MailResetLinkResponse.getDefaultInstance());
    }

    @Override
    public Uni<ResetPasswordResponse> resetPassword(ResetPasswordRequest request) {
        return ResetLinks.accountOf(database, request.getCodeHash())
                .chain(id -> passwords
                        .hash("new_password", request.getNewPassword())
                        .chain(hash -> database.transaction(transaction ->
                                accounts.locked(id).chain(account -> reset(transaction, account, hash, request)))))
                .map(session ->
                        ResetPasswordResponse.newBuilder().setSession(session).build());
    }

    // The link is looked at again under the lock: of those who race one wins, and a failure spends nothing.
    private Uni<Session> reset(Transaction transaction, Account account, String hash, ResetPasswordRequest request) {
        String clientIp = request.getClientIp();
        return ResetLinks.accountOf(transaction, request.getCodeHash())
                .chain(() -> newPasswords.set(
                        transaction, account, hash, AuditAction.PASSWORD_RESET, Callers.visitor(clientIp)))
                .chain(() -> sessions.startFor(transaction, account, clientIp, "reset link"))
                .call(() -> throttle.trust(Objects.requireNonNull(account.email), clientIp));
    }
}
