package io.mailyard.mailbox.owned;

import io.mailyard.database.Sql;
import io.mailyard.database.outbox.Effects;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.mailbox.intake.Positions;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.mailbox.rules.RuleRepository;
import io.mailyard.platform.Unis;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.Objects;

/** Changes and deletes mailboxes. */
@Singleton
final class MailboxChanges {
    private final MailboxRepository mailboxes;
    private final RuleRepository rules;
    private final Transactions transactions;
    private final Pool database;

    MailboxChanges(
            MailboxRepository mailboxes, RuleRepository rules, Transactions.Factory transactions, Pool database) {
        this.mailboxes = mailboxes;
        this.rules = rules;
        this.transactions = transactions.in("mailbox");
        this.database = database;
    }

    Uni<UpdateMailboxResponse> update(UpdateMailboxRequest request) {
        return transactions.run(effects -> mailboxes
                .locked(request.getCaller(), request.getMailbox())
                .chain(mailbox -> {
                    boolean wasWhitelist = mailbox.whitelist;
                    Long earlierRetention = mailbox.retentionSeconds;
                    mailbox.apply(request);
                    UpdateMailboxResponse.Builder answer = UpdateMailboxResponse.newBuilder()
                            .setMailbox(mailbox.describe(request.getCaller().getPlan()));
                    return AddressBook.outdate(mailbox, effects)
                            .call(() -> Objects.equals(earlierRetention, mailbox.retentionSeconds)
                                    ? Unis.done()
                                    : applyRetention(mailbox))
                            .call(() -> wasWhitelist == mailbox.whitelist
                                    ? Unis.done()
                                    : rules.countActive(mailbox.id, !mailbox.whitelist)
                                            .invoke(answer::setRedundantRules))
                            .replaceWith(answer::build);
                }));
    }

    /** The mail of all but a large mailbox is gone by the answer. The announced change has the rest removed. */
    Uni<Integer> delete(Caller caller, MailboxRef ref) {
        return transactions
                .run(effects -> mailboxes
                        .locked(caller, ref)
                        .call(mailbox -> AddressBook.outdate(mailbox, effects))
                        .call(mailbox -> effects.announce(
                                Effects.change(ChangeType.CHANGE_TYPE_MAILBOX_DELETED, mailbox.accountId)
                                        .setSubjectId(mailbox.id.toString())))
                        .call(mailboxes::delete))
                .chain(mailbox -> Removal.removeOneStep(database, Sql.of("mailbox_id = ?", mailbox.id))
                        .onFailure()
                        .recoverWithItem(0));
    }

    private static Uni<Integer> applyRetention(Mailbox mailbox) {
        Sql expiry = mailbox.retentionSeconds == null
                ? Sql.of("null")
                : Sql.of(
                        "timestamptz 'epoch' + (position + ?) * interval '1 microsecond'",
                        mailbox.retentionSeconds * 1_000_000);
        // Mail is either stored already and changed here, or stored after the commit and under the new terms.
        return Positions.holdWritersInSession(mailbox.accountId)
                .chain(() -> Sql.of("update mailbox.emails set expires_at = ? where mailbox_id = ?", expiry, mailbox.id)
                        .add("and (expires_at is null or expires_at > now())")
                        .updateInSession());
    }
}
