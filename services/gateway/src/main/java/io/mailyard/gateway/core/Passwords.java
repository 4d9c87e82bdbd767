package io.mailyard.gateway.core;

import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.logins.Throttle;
import io.mailyard.logins.ThrottleSettings;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.ChangePasswordRequest;
import io.mailyard.proto.auth.CreateResetLinkRequest;
import io.mailyard.proto.auth.CreateResetLinkResponse;
import io.mailyard.proto.auth.MailResetLinkRequest;
import io.mailyard.proto.auth.PasswordService;
import io.mailyard.proto.auth.ResetPasswordRequest;
import io.mailyard.proto.auth.ResetPasswordResponse;
import io.mailyard.proto.auth.Session;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.ServedDomains;
import io.mailyard.secrets.Secrets;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The calls that change a password. Each that takes a secret is throttled as a login is. */
@Singleton
public record Passwords(
        CurrentCaller current,
        PasswordService service,
        Throttle throttle,
        ThrottleSettings allowances,
        ClientSettings clients,
        OutboundMode outbound,
        ServedDomains domains) {
    /** The code is in the fragment, which reaches no server's log and which a link preview does not use up. */
    public static final String RESET_PAGE = "/#/reset/";

    public Uni<Void> change(Client client, String currentPassword, String newPassword) {
        ChangePasswordRequest change = ChangePasswordRequest.newBuilder()
                .setCaller(current.caller())
                .setCurrentPassword(currentPassword)
                .setNewPassword(newPassword)
                .build();
        return throttle.countingFailures(
                        allowances.failedLogins(), client.address(), () -> service.changePassword(change))
                .replaceWithVoid();
    }

    /** A route must check that the caller is the operator. */
    public Uni<CreateResetLinkResponse> createLink(String accountId) {
        return service.createResetLink(CreateResetLinkRequest.newBuilder()
                .setCaller(current.caller())
                .setAccountId(accountId)
                .build());
    }

    /** A link is never built from a request's Host, which a stranger could point at a server of their own. */
    public boolean canMailLinks() {
        return !outbound.isOff()
                && !domains.shared().isEmpty()
                && clients.publicUrl().isPresent();
    }

    public Uni<Void> mailLink(Client client, String email, @Nullable String turnstileToken) {
        if (!canMailLinks()) {
            throw Refusal.forbidden("This server cannot mail a reset link, so ask its operator for one."
                    + " Mailing needs MAILYARD_OUTBOUND, MAILYARD_PUBLIC_URL and a shared domain.");
        }
        MailResetLinkRequest request = MailResetLinkRequest.newBuilder()
                .setVisitor(Logins.visitor(client, turnstileToken))
                .setEmail(email)
                .setUrlPrefix(clients.publicUrl().orElseThrow() + RESET_PAGE)
                .build();
        return throttle.countingAll(allowances.resetMails(), client.address(), () -> service.mailResetLink(request))
                .replaceWithVoid();
    }

    public Uni<Session> reset(Client client, String code, String newPassword) {
        ResetPasswordRequest reset = ResetPasswordRequest.newBuilder()
                .setCodeHash(Secrets.hash(Params.text(code)))
                .setNewPassword(newPassword)
                .setClientIp(client.ip())
                .build();
        return throttle.countingFailures(
                        allowances.failedLogins(), client.address(), () -> service.resetPassword(reset))
                .map(ResetPasswordResponse::getSession);
    }
}
