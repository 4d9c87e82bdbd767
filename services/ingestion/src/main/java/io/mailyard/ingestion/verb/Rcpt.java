package io.mailyard.ingestion.verb;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import io.mailyard.async.Unis;
import io.mailyard.ingestion.grammar.PathArgument;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.routing.Route;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** RFC 5321 section 4.1.1.3. Mail is routed here, so that what has no mailbox is refused and never bounced. */
final class Rcpt implements Verb {
    static final Reply OK = new Reply(250, "2.1.5", "Recipient OK");
    private static final Duration ROUTING_TIMEOUT = Duration.ofSeconds(4);
    private static final String POSTMASTER = "postmaster";

    /** Whether a port takes mail for a domain that is not served here. */
    interface RelayRule {
        RelayRule NEVER = smtp -> {
            throw new Rejection(550, "5.7.1", "That domain is not served here, and we do not relay.");
        };

        void check(SmtpSession smtp);
    }

    private final Address postmaster;
    private final RelayRule relaying;
    private final SmtpLimits limits;
    private final Function<Address, Uni<Route>> router;
    private final Outage routing = new Outage("4.4.3", "The recipient cannot be looked up now.");

    Rcpt(ServedDomains domains, SmtpLimits limits, Function<Address, Uni<Route>> router, RelayRule relaying) {
        DomainName home = domains.shared().stream().findFirst().orElse(domains.defaultDisposable());
        this.postmaster = new Address(POSTMASTER, "", home);
        this.limits = limits;
        this.router = router;
        this.relaying = relaying;
    }

    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        Transaction transaction = smtp.transaction();
        String written = mailboxIn(argument);
        Address address = parse(written);
        if (transaction.has(address)) {
            smtp.connection().queue(OK);
            return Unis.done();
        }
        if (transaction.recipientCount() >= limits.maxRecipients()) {
            throw new Rejection(limits.tooManyRecipients());
        }
        return route(address, smtp).chain(route -> {
            if (route instanceof Route.Deliver deliver) {
                transaction.addLocal(address, written, deliver.recipient());
            } else {
                checkOutside((Route.Refuse) route, smtp);
                transaction.addOutside(address, written);
            }
            smtp.connection().queue(OK);
            return Unis.done();
        });
    }

    private String mailboxIn(String argument) {
        try {
            PathArgument path = PathArgument.parse("TO", argument);
            // DSN (RFC 3461) is not offered, but some clients send its parameters all the same.
            if (!path.parameters().stream()
                    .allMatch(parameter -> List.of("NOTIFY", "ORCPT").contains(parameter.name()))) {
                throw new Rejection(555, "5.5.4", "RCPT takes only NOTIFY and ORCPT, and ignores both.");
            }
            // The one address that needs no domain (RFC 5321 section 4.5.1).
            return path.mailbox().equalsIgnoreCase(POSTMASTER) ? postmaster.base() : path.mailbox();
        } catch (PathArgument.Malformed e) {
            throw malformed(e);
        }
    }

    private static Address parse(String written) {
        try {
            return Address.parse(written);
        } catch (AddressException e) {
            throw malformed(e);
        }
    }

    static Rejection malformed(Exception why) {
        return new Rejection(501, "5.1.3", "Bad recipient. " + why.getMessage());
    }

    private Uni<Route> route(Address address, SmtpSession smtp) {
        return smtp.loop()
                .adopt(Uni.createFrom().deferred(() -> router.apply(address)), ROUTING_TIMEOUT)
                .onFailure()
                .transform(routing::defer);
    }

    private void checkOutside(Route.Refuse why, SmtpSession smtp) {
        switch (why) {
            case FOREIGN_DOMAIN -> relaying.check(smtp);
            case ARCHIVE_FULL -> throw new Rejection(452, "4.2.2", "The recipient's archive quota is used up for now.");
            case PAUSED -> throw new Rejection(450, "4.2.1", "The mailbox is paused.");
            case NO_SUCH_MAILBOX -> throw new Rejection(550, "5.1.1", "No such mailbox.");
        }
    }
}
