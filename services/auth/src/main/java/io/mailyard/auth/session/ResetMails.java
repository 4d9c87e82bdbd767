package io.mailyard.auth.session;

import com.google.protobuf.ByteString;
import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.async.Unis;
import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.kafka.Topic;
import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.compose.MailComposer;
import io.mailyard.mime.compose.NewMail;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.DomainKind;
import io.mailyard.proto.mail.OutboundMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.DomainRole;
import io.mailyard.routing.Operator;
import io.mailyard.routing.Router;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** Mails reset links, from the postmaster of the first shared domain. */
@Singleton
record ResetMails(AccountRepository accounts, Router router, EntityDatabase database, AuthOutbox outbox, Vertx vertx) {
    /** In an hour, so that nobody can fill another's inbox. */
    private static final int MOST_MAILED = 3;

    /** Far longer than the work takes, so that the time of the answer does not tell whether there was any. */
    private static final Duration LEAST_TIME = Duration.ofSeconds(1);

    /**
     * Only an address outside this server gets one. Nobody proved to own an account's email, and here others can read it:
     * anybody if it is disposable or caught, and a mailbox's keys or its domain's owner if not.
     */
    Uni<Void> send(String loginName, String urlPrefix, Caller by) {
        Uni<Void> work = router.role(Address.parse(loginName).domain())
                .chain(role -> role.equals(DomainRole.FOREIGN)
                        ? database.transaction(transaction -> accounts.lockedWithEmail(loginName)
                                .chain(account -> account == null || account.disabled
                                        ? Unis.done()
                                        : sendUnlessTooMany(transaction, account, urlPrefix, by)))
                        : Unis.done());
        return Unis.all(List.of(Unis.pause(vertx, LEAST_TIME), work));
    }

    private Uni<Void> sendUnlessTooMany(Transaction transaction, Account account, String urlPrefix, Caller by) {
        return ResetLinks.countMailed(transaction, account)
                .chain(mailed -> mailed >= MOST_MAILED
                        ? Unis.done()
                        : ResetLinks.create(transaction, account, by)
                                .map(link -> mail(Objects.requireNonNull(account.email), urlPrefix + link.getCode()))
                                .call(mail -> outbox.publish(
                                        transaction,
                                        Topic.OUTBOUND_MAIL,
                                        mail.getSender().getAccountId(),
                                        mail))
                                .chain(() -> outbox.audit(
                                        transaction, account.event(AuditAction.PASSWORD_RESET_LINK_MAILED, by))));
    }

    private OutboundMail mail(String recipient, String url) {
        UUID id = Ids.next();
        Instant now = Instant.now();
        DomainName domain = router.domains().shared().get(0);
        String from = "postmaster@" + domain;
        String text = """
                Somebody asked to reset the password of your Mailyard account.
                To choose a new one, open this link within an hour. It works once.

                %s

                If that was not you, ignore this mail. Your password stays as it is.
                """.formatted(url);
        byte[] raw = MailComposer.compose(new NewMail(
                new NamedAddress(from, "Mailyard"),
                List.of(new NamedAddress(recipient, "")),
                List.of(),
                "Reset your Mailyard password",
                text,
                "",
                List.of(),
                "<" + id + "@" + domain + ">",
                now,
                new NewMail.Context(List.of(), "", List.of(), true)));
        return OutboundMail.newBuilder()
                .setEmailId(id.toString())
                .setSender(Recipient.newBuilder()
                        .setAddress(from)
                        .setDomainKind(DomainKind.DOMAIN_KIND_SHARED)
                        .setAccountId(Operator.ACCOUNT_ID.toString())
                        .setRetentionSeconds(router.retention().catchAll().toSeconds()))
                .setEnvelopeFrom(from)
                .addRecipients(recipient)
                .setRaw(Raw.newBuilder().setInline(ByteString.copyFrom(raw)))
                .setSize(raw.length)
                .setQueuedAt(Times.toProto(now))
                .build();
    }
}
