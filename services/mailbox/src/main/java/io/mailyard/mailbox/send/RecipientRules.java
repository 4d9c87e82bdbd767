package io.mailyard.mailbox.send;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.mailbox.mailboxes.ActiveRules;
import io.mailyard.mailbox.mailboxes.RuleKind;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Refusal;
import io.mailyard.model.SendModes;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.SendMode;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides whom an inbox may write to. */
record RecipientRules(Owner inbox, SendMode mode, ActiveRules rules) {
    /** With just the rules that could match these recipients. An address that has no mailbox has only its account's. */
    static Uni<RecipientRules> load(SqlExecutor database, Owner inbox, List<String> recipients) {
        return Sql.of("select send_mode from mailbox.mailboxes where id = ?", inbox.mailboxId())
                .first(database, row -> row.getInteger(0))
                .chain(mode -> ActiveRules.load(database, List.of(inbox), recipients)
                        .map(rules -> new RecipientRules(inbox, SendModes.ofNumber(mode.orElse(0)), rules)));
    }

    /** Refuses the mail if any recipient may not be written to. Gives the first one that needs approval. */
    Optional<String> check(List<String> recipients) {
        List<String> unlisted = new ArrayList<>();

        for (String recipient : recipients) {
            Optional<ActiveRules.Match> rule = rules.matching(inbox, List.of(RuleKind.OUTGOING), recipient).stream()
                    .findFirst();
            if (rule.isPresent() && rule.get().isExclusion()) {
                throw notAllowed(
                        recipient,
                        "the " + rule.get().level()
                                + " has an exclusive allow rule, and no outgoing rule allows that address");
            }
            if (rule.isPresent() && !rule.get().allows()) {
                throw notAllowed(
                        recipient,
                        "an outgoing rule of the " + rule.get().level() + " blocks "
                                + rule.get().target());
            }

            if (rule.isEmpty() && mode == SendMode.SEND_MODE_ALLOWLIST) {
                throw notAllowed(recipient, "its send_mode is allowlist, and no outgoing rule allows that address");
            }
            if (rule.isEmpty() && mode == SendMode.SEND_MODE_APPROVAL) {
                unlisted.add(recipient);
            }
        }
        return unlisted.stream().findFirst();
    }

    static Refusal needsApproval(String recipient) {
        return Refusal.about(
                recipient,
                Reason.REASON_RECIPIENT_NOT_ALLOWED,
                "Mail to " + recipient
                        + " needs the approval of the mailbox's owner. Nothing was sent. The owner can send it from a draft.");
    }

    private static Refusal notAllowed(String recipient, String why) {
        return Refusal.about(
                recipient,
                Reason.REASON_RECIPIENT_NOT_ALLOWED,
                "This mailbox may not write to " + recipient + ": " + why
                        + ". Nothing was sent. Leave that recipient out, or ask the mailbox's owner.");
    }
}
