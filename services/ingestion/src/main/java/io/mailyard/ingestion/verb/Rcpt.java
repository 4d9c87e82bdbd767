package io.mailyard.ingestion.verb;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import io.mailyard.ingestion.grammar.PathArgument;
import io.mailyard.ingestion.session.Conversation;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.Transaction;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Route;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.function.Function;

/** RFC 5321 section 4.1.1.3. Mail is routed here, so that what has no mailbox is refused and never bounced. */
final class Rcpt implements Verb {
    private static final Reply OK = new Reply(250, "2.1.5", "Recipient OK");
    private static final Duration ROUTING_TIMEOUT = Duration.ofSeconds(4);
    private static final String POSTMASTER = "postmaster";

    private final Address postmaster;
    private final SmtpLimits limits;
    private final Function<Address, Uni<Route>> router;
    private final Outage routing = new Outage("4.4.3", "The recipient cannot be looked up now.");

    Rcpt(ServedDomains domains, SmtpLimits limits, Function<Address, Uni<Route>> router) {
        DomainName home = domains.shared().stream().findFirst().orElse(domains.defaultDisposable());
        this.postmaster = new Address(POSTMASTER, "", home);
        this.limits = limits;
        this.router = router;
    }

    @Override
    public void run(String argument, Conversation conversation) throws Rejection {
        Transaction transaction = conversation.transaction();
        Address address = parse(argument);
        if (!transaction.has(address)) {
            if (transaction.recipientCount() >= limits.maxRecipients()) {
                throw new Rejection(limits.tooManyRecipients());
            }
            transaction.add(address, recipientOf(route(address)));
        }
        conversation.connection().queue(OK);
    }

    private Address parse(String argument) throws Rejection {
        try {
            PathArgument path = PathArgument.parse("TO", argument);
            if (!path.parameters().isEmpty()) {
                throw new Rejection(555, "5.5.4", "RCPT takes no parameters.");
            }
            // The one address that needs no domain (RFC 5321 section 4.5.1).
            return path.mailbox().equalsIgnoreCase(POSTMASTER) ? postmaster : Address.parse(path.mailbox());
        } catch (PathArgument.Malformed | AddressException e) {
            throw new Rejection(501, "5.1.3", "Bad recipient. " + e.getMessage());
        }
    }

    private Route route(Address address) throws Rejection {
        try {
            return router.apply(address).await().atMost(ROUTING_TIMEOUT);
        } catch (RuntimeException e) {
            throw routing.defer(e);
        }
    }

    private static Recipient recipientOf(Route route) throws Rejection {
        if (route instanceof Route.Deliver deliver) {
            return deliver.recipient();
        }
        throw switch ((Route.Refuse) route) {
            case FOREIGN_DOMAIN -> new Rejection(550, "5.7.1", "That domain is not served here, and we do not relay.");
            case ARCHIVE_FULL -> new Rejection(452, "4.2.2", "The recipient's archive quota is used up for now.");
            case PAUSED -> new Rejection(450, "4.2.1", "The mailbox is paused.");
            case NO_SUCH_MAILBOX -> new Rejection(550, "5.1.1", "No such mailbox.");
        };
    }
}
