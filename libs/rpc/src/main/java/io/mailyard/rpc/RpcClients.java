package io.mailyard.rpc;

import io.mailyard.proto.audit.AuditService;
import io.mailyard.proto.audit.AuditServiceClient;
import io.mailyard.proto.auth.AccountService;
import io.mailyard.proto.auth.AccountServiceClient;
import io.mailyard.proto.auth.PasswordService;
import io.mailyard.proto.auth.PasswordServiceClient;
import io.mailyard.proto.auth.SessionService;
import io.mailyard.proto.auth.SessionServiceClient;
import io.mailyard.proto.auth.TokenService;
import io.mailyard.proto.auth.TokenServiceClient;
import io.mailyard.proto.auth.WorkspaceService;
import io.mailyard.proto.auth.WorkspaceServiceClient;
import io.mailyard.proto.delivery.CaughtDeliveryService;
import io.mailyard.proto.delivery.CaughtDeliveryServiceClient;
import io.mailyard.proto.delivery.QueueService;
import io.mailyard.proto.delivery.QueueServiceClient;
import io.mailyard.proto.delivery.WebhookService;
import io.mailyard.proto.delivery.WebhookServiceClient;
import io.mailyard.proto.domains.DomainService;
import io.mailyard.proto.domains.DomainServiceClient;
import io.mailyard.proto.domains.SigningService;
import io.mailyard.proto.domains.SigningServiceClient;
import io.mailyard.proto.mailbox.CaughtMailService;
import io.mailyard.proto.mailbox.CaughtMailServiceClient;
import io.mailyard.proto.mailbox.ContactService;
import io.mailyard.proto.mailbox.ContactServiceClient;
import io.mailyard.proto.mailbox.DraftService;
import io.mailyard.proto.mailbox.DraftServiceClient;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.EmailServiceClient;
import io.mailyard.proto.mailbox.FolderService;
import io.mailyard.proto.mailbox.FolderServiceClient;
import io.mailyard.proto.mailbox.IdentityService;
import io.mailyard.proto.mailbox.IdentityServiceClient;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.proto.mailbox.InboxServiceClient;
import io.mailyard.proto.mailbox.MailLogService;
import io.mailyard.proto.mailbox.MailLogServiceClient;
import io.mailyard.proto.mailbox.MailboxService;
import io.mailyard.proto.mailbox.MailboxServiceClient;
import io.mailyard.proto.mailbox.RuleService;
import io.mailyard.proto.mailbox.RuleServiceClient;
import io.mailyard.proto.mailbox.SearchService;
import io.mailyard.proto.mailbox.SearchServiceClient;
import io.mailyard.proto.mailbox.SendService;
import io.mailyard.proto.mailbox.SendServiceClient;
import io.mailyard.proto.mailbox.ThreadService;
import io.mailyard.proto.mailbox.ThreadServiceClient;
import io.mailyard.proto.mailbox.TransferService;
import io.mailyard.proto.mailbox.TransferServiceClient;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Makes the client of each gRPC service injectable by that service's interface. */
@Singleton
record RpcClients(Channels channels) {
    @Produces
    TokenService tokens() {
        return new TokenServiceClient("tokens", channels.to(Peer.AUTH), (name, stub) -> stub);
    }

    @Produces
    SessionService sessions() {
        return new SessionServiceClient("sessions", channels.to(Peer.AUTH), (name, stub) -> stub);
    }

    @Produces
    AccountService accounts() {
        return new AccountServiceClient("accounts", channels.to(Peer.AUTH), (name, stub) -> stub);
    }

    @Produces
    WorkspaceService workspaces() {
        return new WorkspaceServiceClient("workspaces", channels.to(Peer.AUTH), (name, stub) -> stub);
    }

    @Produces
    DomainService domains() {
        return new DomainServiceClient("domains", channels.to(Peer.DOMAINS), (name, stub) -> stub);
    }

    @Produces
    SigningService signing() {
        return new SigningServiceClient("signing", channels.to(Peer.DOMAINS), (name, stub) -> stub);
    }

    @Produces
    WebhookService webhooks() {
        return new WebhookServiceClient("webhooks", channels.to(Peer.DELIVERY), (name, stub) -> stub);
    }

    @Produces
    QueueService queue() {
        return new QueueServiceClient("queue", channels.to(Peer.DELIVERY), (name, stub) -> stub);
    }

    @Produces
    InboxService inboxes() {
        return new InboxServiceClient("inboxes", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    EmailService emails() {
        return new EmailServiceClient("emails", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    ThreadService threads() {
        return new ThreadServiceClient("threads", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    SearchService search() {
        return new SearchServiceClient("search", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    FolderService folders() {
        return new FolderServiceClient("folders", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    MailboxService mailboxes() {
        return new MailboxServiceClient("mailboxes", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    RuleService rules() {
        return new RuleServiceClient("rules", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    ContactService contacts() {
        return new ContactServiceClient("contacts", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    IdentityService identities() {
        return new IdentityServiceClient("identities", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    SendService sending() {
        return new SendServiceClient("sending", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    DraftService drafts() {
        return new DraftServiceClient("drafts", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    MailLogService mailLog() {
        return new MailLogServiceClient("mail-log", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    AuditService audit() {
        return new AuditServiceClient("audit", channels.to(Peer.AUTH), (name, stub) -> stub);
    }

    @Produces
    PasswordService passwords() {
        return new PasswordServiceClient("passwords", channels.to(Peer.AUTH), (name, stub) -> stub);
    }

    @Produces
    TransferService transfers() {
        return new TransferServiceClient("transfers", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    CaughtMailService caughtMail() {
        return new CaughtMailServiceClient("caught-mail", channels.to(Peer.MAILBOX), (name, stub) -> stub);
    }

    @Produces
    CaughtDeliveryService caughtDelivery() {
        // Its calls wait for other people's servers.
        return new CaughtDeliveryServiceClient(
                "caught-delivery", channels.to(Peer.DELIVERY, Duration.ofMinutes(1)), (name, stub) -> stub);
    }
}
