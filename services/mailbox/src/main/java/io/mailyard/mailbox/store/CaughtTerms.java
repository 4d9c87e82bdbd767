package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.proto.mailbox.CaughtTerm;
import java.util.UUID;

/** Spells the terms of a search among {@link CaughtMails} in SQL. */
final class CaughtTerms {
    private CaughtTerms() {}

    /** Without its negation. */
    static Sql sql(CaughtTerm term) {
        return switch (term.getTestCase()) {
            case IDS ->
                Sql.of("transaction_id = any(?)", Sql.uuids(term.getIds().getIdsList(), UUID::fromString));
            case EMAIL_ID -> Sql.of("id = ?", UUID.fromString(term.getEmailId()));
            case ANY_EMAIL_ID ->
                Sql.of(
                        "transaction_id = (select transaction_id from mailbox.emails where id = ?)",
                        UUID.fromString(term.getAnyEmailId()));
            case TEXT -> contains(term.getText(), "search_text");
            case SOURCE -> contains(term.getSource(), "source_start");
            case FROM -> contains(term.getFrom(), "header_from");
            case TO -> contains(term.getTo(), "header_to");
            case CC -> contains(term.getCc(), "header_cc");
            case BCC -> contains(term.getBcc(), "header_bcc");
            case REPLY_TO -> contains(term.getReplyTo(), "header_reply_to");
            case ADDRESSED ->
                contains(term.getAddressed(), "header_from", "header_to", "header_cc", "header_bcc", "header_reply_to");
            case SENDER -> contains(term.getSender(), "envelope_from", "header_from");
            case RECIPIENT -> contains(term.getRecipient(), "envelope_to", "header_to");
            case SUBJECT -> contains(term.getSubject(), "subject");
            case MESSAGE_ID -> contains(term.getMessageId(), "message_id");
            case LABEL -> Condition.labelledInAnyCase(term.getLabel()).sql;
            case SMTP_USER -> Condition.smtpUser(term.getSmtpUser()).sql;
            case READ -> Sql.of("read = ?", term.getRead());
            case LABELLED -> Sql.of("(labels <> '{}') = ?", term.getLabelled());
            case HAS_ATTACHMENT -> Sql.of("has_files = ?", term.getHasAttachment());
            case HAS_INLINE_FILE -> Sql.of("has_inline = ?", term.getHasInlineFile());
            case NOT_BEFORE -> Sql.of("position >= ?", term.getNotBefore());
            case NOT_AFTER -> Sql.of("position <= ?", term.getNotAfter());
            case LARGER_THAN -> Sql.of("size > ?", term.getLargerThan());
            case SMALLER_THAN -> Sql.of("size < ?", term.getSmallerThan());
            // A newer gateway sent it. Passing it over could delete more than was asked for.
            case TEST_NOT_SET -> throw new IllegalArgumentException("A search term is of an unknown kind");
        };
    }

    /** Whether the column {@code label} is this label, in any case. */
    static Sql isLabel(String label) {
        return Sql.of("lower(label collate pg_c_utf8) = lower(? collate pg_c_utf8)", label);
    }

    private static Sql contains(String text, String... columns) {
        return Condition.contains(String.join(" || chr(10) || ", columns), text).sql;
    }
}
