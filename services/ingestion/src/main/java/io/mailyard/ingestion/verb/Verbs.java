package io.mailyard.ingestion.verb;

import io.mailyard.address.Address;
import io.mailyard.async.Unis;
import io.mailyard.ingestion.acceptance.Acceptance;
import io.mailyard.ingestion.acceptance.Catching;
import io.mailyard.ingestion.acceptance.Submission;
import io.mailyard.ingestion.session.MailHandler;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.verdict.VerdictChecks;
import io.mailyard.mailports.tls.ServerKeys;
import io.mailyard.proto.mail.SmtpChaos;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.Route;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The commands that a port understands, by name. */
public final class Verbs {
    // Any web page can make a browser post to a port on localhost, with SMTP commands for a body.
    private static final Verb HTTP = always(521, "5.5.1", "This port speaks SMTP, not HTTP.");

    private Verbs() {}

    /** For the port that takes mail to our domains from anyone. */
    public static Map<String, Verb> forReceiving(
            ServedDomains domains,
            SmtpLimits limits,
            ServerKeys keys,
            Function<Address, Uni<Route>> router,
            VerdictChecks verdictChecks,
            Acceptance acceptance) {
        Function<SmtpSession, MailHandler> mails =
                smtp -> new ReceivedMail(domains.hostname(), verdictChecks, acceptance, smtp);
        return withCommon(
                domains,
                keys,
                "",
                Map.of(
                        "EHLO",
                        new Ehlo(domains.hostname(), limits, Ehlo.STARTTLS, List.of()),
                        "AUTH",
                        always(502, "5.5.1", "This port takes mail without a login."),
                        "MAIL",
                        new Mail(limits, Mail.SenderRule.ANYONE),
                        "RCPT",
                        new Rcpt(domains, limits, router, Rcpt.RelayRule.NEVER),
                        "DATA",
                        new Data(mails),
                        "BDAT",
                        new Bdat(mails)));
    }

    /** For the port that takes mail to anyone from a client that has logged in (RFC 6409). */
    public static Map<String, Verb> forSubmitting(
            ServedDomains domains,
            SmtpLimits limits,
            ServerKeys keys,
            Function<Address, Uni<Route>> router,
            OutboundMode outbound,
            Logins logins,
            Submission submission) {
        EnvelopePermissions permissions = new EnvelopePermissions(logins, outbound);
        Function<SmtpSession, MailHandler> mails =
                smtp -> SubmittedMail.begin(domains.hostname(), logins, submission, smtp);
        return withCommon(
                domains,
                keys,
                "AUTH ",
                Map.of(
                        "EHLO",
                        new Ehlo(domains.hostname(), limits, Ehlo.STARTTLS, List.of(Auth.EXTENSION)),
                        "AUTH",
                        new Auth(logins),
                        "MAIL",
                        afterLogin(new Mail(limits, permissions::checkSender)),
                        "RCPT",
                        afterLogin(new Rcpt(domains, limits, router, permissions::checkRelaying)),
                        "DATA",
                        afterLogin(new Data(mails)),
                        // It reads its chunk in any case. Without a login there is no transaction, so it then refuses.
                        "BDAT",
                        new Bdat(mails)));
    }

    /** For test mode's port, which takes mail from anyone to anyone, and passes none of it on. */
    public static Map<String, Verb> forCatching(
            ServedDomains domains,
            SmtpLimits limits,
            ServerKeys keys,
            boolean startTls,
            ChaosFailures chaos,
            Catching catching) {
        List<String> auth = List.of(Auth.EXTENSION);
        Function<SmtpSession, MailHandler> mails = smtp -> CaughtMail.begin(domains.hostname(), catching, smtp);
        return withCommon(
                domains,
                keys,
                "AUTH ",
                Map.of(
                        "EHLO",
                        new Ehlo(
                                domains.hostname(),
                                limits,
                                startTls ? List.of("STARTTLS", Auth.EXTENSION) : auth,
                                auth),
                        "STARTTLS",
                        startTls
                                ? new StartTls(keys)
                                : always(502, "5.5.1", "STARTTLS is off (MAILYARD_TEST_SMTP_STARTTLS)."),
                        "AUTH",
                        chaos.before(SmtpChaos::getAuthentication, new CatchingAuth()),
                        "MAIL",
                        chaos.before(
                                SmtpChaos::getSender,
                                new Mail(limits, Mail.SenderRule.ANYONE, /* takesAnyParameter= */ true)),
                        "RCPT",
                        chaos.before(SmtpChaos::getRecipient, new CatchingRcpt(limits)),
                        "DATA",
                        chaos.counting(new Data(mails)),
                        "BDAT",
                        chaos.counting(new Bdat(mails))));
    }

    /** The same commands, but RCPT asks the sender to come back while the disk is nearly full. */
    public static Map<String, Verb> deferringWhile(BooleanSupplier diskIsLow, Map<String, Verb> verbs) {
        Verb rcpt = Objects.requireNonNull(verbs.get("RCPT"));
        Map<String, Verb> guarded = new HashMap<>(verbs);
        guarded.put("RCPT", (argument, smtp) -> {
            if (diskIsLow.getAsBoolean() && smtp.inTransaction()) {
                throw new Rejection(
                        452, "4.3.1", "The server is short of disk space (MAILYARD_DISK_MIN_FREE). Try again later.");
            }
            return rcpt.run(argument, smtp);
        });
        return Map.copyOf(guarded);
    }

    private static Map<String, Verb> withCommon(
            ServedDomains domains, ServerKeys keys, String moreHelp, Map<String, Verb> own) {
        Map<String, Verb> verbs = new HashMap<>(own);
        verbs.put("HELO", new Helo(domains.hostname()));
        verbs.computeIfAbsent("STARTTLS", name -> new StartTls(keys));
        verbs.put("RSET", new Rset());
        verbs.put("NOOP", always(250, "2.0.0", "OK"));
        verbs.put("QUIT", always(221, "2.0.0", "Bye"));
        verbs.put(
                "HELP",
                always(214, "2.0.0", "EHLO HELO STARTTLS " + moreHelp + "MAIL RCPT DATA BDAT RSET NOOP VRFY QUIT"));
        // The answer for a server that will not say which mailboxes exist: RFC 5321 section 7.3.
        verbs.put("VRFY", always(252, "2.0.0", "Addresses are not verified here."));
        verbs.put("EXPN", always(502, "5.5.1", "EXPN is not offered."));

        verbs.put("GET", HTTP);
        verbs.put("POST", HTTP);
        return Map.copyOf(verbs);
    }

    private static Verb afterLogin(Verb verb) {
        return (argument, smtp) -> {
            smtp.login();
            return verb.run(argument, smtp);
        };
    }

    private static Verb always(int code, String status, String text) {
        Reply reply = new Reply(code, status, text);
        return (argument, smtp) -> {
            smtp.connection().send(reply);
            return Unis.done();
        };
    }
}
