package io.mailyard.mailbox.send;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.mailbox.mailboxes.SenderFilter;
import io.mailyard.model.Refusal;
import io.mailyard.model.SendModes;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.SendMode;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides whom a mailbox may write to.
 *
 * @param rules for each target of an active outgoing rule, whether it allows
 */
record RecipientRules(SendMode mode, Map<String, Boolean> rules) {
    /** With just the rules that could match these recipients. An address that has no mailbox has none. */
    static Uni<RecipientRules> load(SqlExecutor database, @Nullable UUID mailbox, List<String> recipients) {
        List<String> targets = recipients.stream()
                .flatMap(recipient -> SenderFilter.targetsOf(recipient).stream())
                .toList();
        return Sql.of("select send_mode, target, allows from mailbox.mailboxes m left join mailbox.rules r")
                .add(
                        "on mailbox_id = m.id and outgoing and not r.paused and target = any(?::text[])",
                        Sql.texts(targets))
                .add("where m.id = ?", mailbox)
                .list(database, row -> row)
                .map(rows -> new RecipientRules(
                        SendModes.ofNumber(rows.isEmpty() ? 0 : rows.get(0).getInteger("send_mode")),
                        rows.stream()
                                .filter(row -> row.getString("target") != null)
                                .collect(Collectors.toMap(
                                        row -> row.getString("target"), row -> row.getBoolean("allows")))));
    }

    /** Refuses the mail if any recipient may not be written to. Gives the first one that needs approval. */
    Optional<String> check(List<String> recipients) {
        List<String> unlisted = new ArrayList<>();
        for (String recipient : recipients) {
            Optional<String> target = SenderFilter.targetsOf(recipient).stream()
                    .filter(rules::containsKey)
                    .findFirst();
            if (target.isPresent() && !rules.getOrDefault(target.get(), false)) {
                throw notAllowed(recipient, "an outgoing rule blocks " + target.get());
            }
            if (target.isEmpty() && mode == SendMode.SEND_MODE_ALLOWLIST) {
                throw notAllowed(recipient, "its send_mode is allowlist, and no outgoing rule allows that address");
            }
            if (target.isEmpty() && mode == SendMode.SEND_MODE_APPROVAL) {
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
