package io.mailyard.bench.report;

import java.util.EnumSet;
import java.util.List;

/** The rows of the table. */
public enum Measure {
    READY("Ready on a new data folder, seconds", Target.SHARE_OF_EARLIER, 0.5),
    READY_MEMORY("Memory when ready, MB", Target.AT_MOST, 450),
    FIRST_MAIL("The first mail, until it can be read, ms", Target.SHARE_OF_EARLIER, 0.25),
    FIRST_ROUND("... counted from being ready, with making its mailbox, ms", Target.NONE),
    FIRST_MAILS("... the median of the first 50, ms", Target.NEAR_POSTFIX, 3),
    BURST("... then 5,000 over 100 connections, a second", Target.AHEAD_OF_MAILPIT),
    STORE_WRITTEN("Mails of text and HTML with a code, a second", Target.TIMES_POSTFIX_AND_TWICE_MAILPIT, 8),
    AFTER_BURST("... a lone mail right after them, median ms", Target.NEAR_POSTFIX, 2),
    SUSTAINED("... each with a text of its own, for five minutes, with search keeping up", Target.NONE),
    STORE("Mails of filler text a second, into one mailbox", Target.TIMES_POSTFIX_AND_TWICE_MAILPIT, 8),
    STORE_SPREAD("... into 1,000 mailboxes", Target.TIMES_POSTFIX_AND_TWICE_MAILPIT, 3),
    STORE_20("... with 20 connections", Target.AHEAD_OF_POSTFIX),
    STORE_LARGE("... of 100 KiB", Target.AHEAD_OF_POSTFIX),

    STORE_ATTACHED("... of 100 KiB with an attachment", Target.NONE),
    WAKE_MEDIAN("Send to a waiter's answer, median ms", Target.NEAR_POSTFIX, 3),
    WAKE_P99("... p99 ms", Target.UNDER, 50),
    READ("Mails read a second", Target.AT_LEAST, 3_000),
    READ_WRITTEN("... of text and HTML with a code", Target.NONE),
    WEBHOOK_RATE("Webhooks a second, from SMTP on", Target.AT_LEAST, 1_000),
    WEBHOOK_P99("First attempt at 100 mails a second, p99 ms", Target.UNDER, 100),
    WAITS_MEMORY("10,000 open waits: MB more", Target.UNDER, 300),
    WAITS_WAKE("... times the median to a waiter's answer", Target.AT_MOST, 2),
    GROWTH_LIST("1,000,000 mails against 100,000: times to list", Target.AT_MOST, 1.5),
    GROWTH_WAKE("... to wait", Target.AT_MOST, 1.5),
    GROWTH_STORE("... to store", Target.AT_MOST, 1.5),
    EXPIRY_SHARE("Expiring 100,000 mails: share of the storing rate kept", Target.AT_LEAST, 0.5),
    EXPIRY_RATE("... mails removed a second meanwhile", Target.NONE),
    STEADY_RATE("Offered 1,000 mails of text and HTML a second: stored a second", Target.AT_LEAST, 950),
    STEADY_BEHIND("... seconds that search is behind at the end", Target.AT_MOST, 2),
    PROSE_RATE("... each with a text of its own: stored a second", Target.AT_LEAST, 950),
    PROSE_INDEXED("... and indexed a second meanwhile", Target.NONE),
    MANY_READERS("300 readers of one 470 KB HTML mail: the slowest, ms", Target.UNDER, 8_000),
    MAILBOX_PAGE("10,000 mailboxes against 100: times for a page of 10", Target.AT_MOST, 1.5),
    IMAP_FIRST_SELECT("IMAP on 200,000 mails: the first SELECT ever, ms", Target.NONE),
    IMAP_SELECT("... a later SELECT, ms", Target.NONE),
    IMAP_FLAGS("... fetching all flags, ms", Target.NONE),
    IMAP_NEW_MAIL("... from a send until IDLE tells of it, ms", Target.UNDER, 200),
    RETENTION_CHANGE("Shortening the retention of 200,000 mails: the request, ms", Target.NONE),
    RETENTION_STALL("... the slowest other mail until all are removed, ms", Target.UNDER, 500),

    IDLE_MEMORY("Idle, MB resident", Target.UNDER, 1_200);

    public static final List<Measure> OF_A_FRESH_PEER = List.copyOf(EnumSet.range(FIRST_MAIL, AFTER_BURST));
    public static final List<Measure> OF_A_PEER = List.copyOf(EnumSet.range(STORE, WAKE_MEDIAN));
    public static final List<Measure> OF_GROWTH = List.copyOf(EnumSet.range(GROWTH_LIST, GROWTH_STORE));

    public static final List<Measure> OF_MEMORY = List.of(IDLE_MEMORY, WAITS_MEMORY, WAITS_WAKE);

    final String label;
    final Target target;
    final double bound;

    Measure(String label, Target target) {
        this(label, target, 0);
    }

    Measure(String label, Target target, double bound) {
        this.label = label;
        this.target = target;
        this.bound = bound;
    }
}
