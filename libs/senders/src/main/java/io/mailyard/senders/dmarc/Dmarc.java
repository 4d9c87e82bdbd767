package io.mailyard.senders.dmarc;

import io.mailyard.address.DomainName;
import io.mailyard.senders.Identifier;
import io.mailyard.senders.Result;
import io.mailyard.senders.lookup.DnsFailure;
import io.mailyard.senders.lookup.Lookups;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether SPF or DKIM vouches for the domain that the reader sees (RFC 7489). */
public final class Dmarc {
    private final Author author;
    private final TreeWalk tree;

    public Dmarc(Author author, Lookups dns) {
        this.author = author;
        this.tree = new TreeWalk(dns);
    }

    /** Sends the questions that {@link #judge} may need for these domains. */
    public void askAhead(List<DomainName> claimed) {
        if (author instanceof Author.Known known) {
            tree.askAhead(known.domain());
            claimed.stream().filter(domain -> mayAlign(domain, known.domain())).forEach(tree::askAhead);
        }
    }

    public Result judge(Optional<Identifier> spf, List<Identifier> dkim) {
        if (!(author instanceof Author.Known known)) {
            // Anything milder than a failure would let a forger escape one by adding a second From.
            return author == Author.Unknown.AMBIGUOUS ? Result.FAIL : Result.PERMERROR;
        }
        try {
            return tree.policy(known.domain())
                    .map(policy -> judge(known.domain(), policy, spf, dkim))
                    .orElse(Result.NONE);
        } catch (DnsFailure e) {
            return Result.TEMPERROR;
        }
    }

    private Result judge(DomainName from, Policy policy, Optional<Identifier> spf, List<Identifier> dkim) {
        List<Result> results = Stream.concat(
                        spf.stream().map(identifier -> weigh(identifier, from, policy.strictSpf())),
                        dkim.stream().map(identifier -> weigh(identifier, from, policy.strictDkim())))
                .toList();
        return Stream.of(Result.PASS, Result.TEMPERROR)
                .filter(results::contains)
                .findFirst()
                .orElse(Result.FAIL);
    }

    /** A temporary error counts only for an aligned domain: anyone can make their own DNS fail. */
    private Result weigh(Identifier identifier, DomainName from, boolean strict) {
        if (identifier.result() != Result.PASS && identifier.result() != Result.TEMPERROR) {
            return Result.FAIL;
        }
        DomainName domain = identifier.domain();
        try {
            return domain.equals(from) || (!strict && sharesOrganisation(domain, from))
                    ? identifier.result()
                    : Result.FAIL;
        } catch (DnsFailure e) {
            return Result.TEMPERROR;
        }
    }

    private boolean sharesOrganisation(DomainName domain, DomainName from) throws DnsFailure {
        if (!mayAlign(domain, from)) {
            return false;
        }
        DomainName organisation = tree.organisation(from);
        return domain.isWithin(organisation) && tree.organisation(domain).equals(organisation);
    }

    /** An organisational domain has at least two labels. */
    private static boolean mayAlign(DomainName domain, DomainName from) {
        return domain.isWithin(TreeWalk.suffix(from, 2));
    }

    /** Whether a policy applies to the domain: its own, or one that it inherits. */
    public static boolean covers(DomainName domain, Lookups dns) throws DnsFailure {
        return new TreeWalk(dns).policy(domain).isPresent();
    }
}
