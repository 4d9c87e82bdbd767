package io.mailyard.ingestion.refusal;

import io.mailyard.ingestion.grammar.PathArgument;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.ingestion.verb.Verb;
import io.mailyard.model.Ids;
import io.mailyard.model.Texts;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mail.SmtpRefusal;
import io.mailyard.routing.Recipients;
import io.mailyard.settings.Networks;
import java.net.InetAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** Has the commands of a mail transaction report their refusals, for the mail log. */
public final class RefusalRecords {
    /** Out of order, unreadable, or before the login: these follow from an earlier refusal, or are about no mail. */
    private static final Set<Integer> NOT_ABOUT_A_MAIL = Set.of(503, 521, 530);

    private RefusalRecords() {}

    /** The same commands. The report must not block. */
    public static Map<String, Verb> reportingTo(BiConsumer<InetAddress, SmtpRefusal> report, Map<String, Verb> verbs) {
        Map<String, Verb> reporting = new HashMap<>(verbs);
        for (String name : List.of("MAIL", "RCPT", "DATA", "BDAT")) {
            Verb verb = Objects.requireNonNull(verbs.get(name));
            reporting.put(name, (argument, smtp) -> {
                // A mail that is refused ends the transaction.
                Optional<Transaction> transaction = smtp.openTransaction();
                return verb.attempt(argument, smtp).onFailure(Rejection.class).invoke(rejection -> {
                    if (!NOT_ABOUT_A_MAIL.contains(rejection.reply().code())) {
                        for (SmtpRefusal.Builder refusal : ofEachRecipient(name, argument, transaction, smtp)) {
                            report.accept(smtp.client(), completed(refusal, transaction, rejection.reply(), smtp));
                        }
                    }
                });
            });
        }
        return Map.copyOf(reporting);
    }

    private static List<SmtpRefusal.Builder> ofEachRecipient(
            String verb, String argument, Optional<Transaction> transaction, SmtpSession smtp) {
        if (verb.equals("MAIL") || transaction.isEmpty()) {
            return List.of(SmtpRefusal.newBuilder().setEnvelopeFrom(pathIn("FROM", argument)));
        }
        if (verb.equals("RCPT")) {
            return List.of(SmtpRefusal.newBuilder().setRecipient(pathIn("TO", argument)));
        }
        return smtp.isLoggedIn()
                ? transaction.get().recipientsAsWritten().stream()
                        .map(written -> SmtpRefusal.newBuilder().setRecipient(written))
                        .toList()
                : transaction.get().localRecipients().stream()
                        .map(stamp -> SmtpRefusal.newBuilder()
                                .setRecipient(Recipients.tagged(stamp))
                                .setOwner(stamp))
                        .toList();
    }

    private static SmtpRefusal completed(
            SmtpRefusal.Builder refusal, Optional<Transaction> transaction, Reply reply, SmtpSession smtp) {
        transaction.ifPresent(
                open -> refusal.setTransactionId(open.id().toString()).setEnvelopeFrom(printable(open.sender())));
        smtp.caller()
                .ifPresent(sender -> refusal.setOwner(Recipient.newBuilder()
                        .setAccountId(sender.getAccountId())
                        .setWorkspaceId(sender.getWorkspaceId())
                        .setMailboxId(sender.getMailboxId())));
        return refusal.setId(Ids.next().toString())
                .setTime(Times.toProto(Instant.now()))
                .setReply(reply.format().strip())
                .setDeferred(reply.code() / 100 == 4)
                .setClientIp(Networks.text(smtp.client()))
                .build();
    }

    private static String pathIn(String keyword, String argument) {
        try {
            return printable(PathArgument.parse(keyword, argument).mailbox());
        } catch (PathArgument.Malformed e) {
            return printable(argument.substring(argument.indexOf(':') + 1).strip());
        }
    }

    // It goes into the server's log too, where a client must not start a line or close a bracket.
    private static String printable(String text) {
        return Texts.start(text, 512).replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}<>]", "?");
    }
}
