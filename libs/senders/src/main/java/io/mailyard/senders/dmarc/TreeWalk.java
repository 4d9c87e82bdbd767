package io.mailyard.senders.dmarc;

import io.mailyard.address.DomainName;
import io.mailyard.senders.lookup.DnsFailure;
import io.mailyard.senders.lookup.Lookups;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds policies and organisational domains by the DNS tree walk of DMARCbis, which needs no list of suffixes. */
record TreeWalk(Lookups dns) {
    /** After the name itself the walk jumps to this many labels, so that no name costs more than eight questions. */
    private static final int MAX_ANCESTOR_LABELS = 7;

    private record Published(int labels, Policy policy) {}

    void askAhead(DomainName domain) {
        steps(domain).forEach(labels -> dns.txt.askAhead(recordName(domain, labels)));
    }

    /** The domain's own policy, else its organisation's, else its public suffix's. */
    Optional<Policy> policy(DomainName domain) throws DnsFailure {
        Optional<Policy> own = policyAt(domain, labelCount(domain));
        if (own.isPresent()) {
            return own;
        }
        Optional<Policy> organisation = policyAt(domain, labelCount(organisation(domain)));
        return organisation.isPresent() ? organisation : highest(domain).map(Published::policy);
    }

    DomainName organisation(DomainName domain) throws DnsFailure {
        // A top-level domain is a public suffix whether it says so or not.
        int labels = highest(domain)
                .map(found -> found.labels() + (found.policy().isPublicSuffix() || found.labels() == 1 ? 1 : 0))
                .orElse(labelCount(domain));
        return suffix(domain, labels);
    }

    /** The last labels of the name, or all of it if it has no more. */
    static DomainName suffix(DomainName domain, int count) {
        List<String> labels = List.of(domain.ascii().split("\\."));
        return new DomainName(String.join(".", labels.subList(Math.max(0, labels.size() - count), labels.size())));
    }

    private Optional<Published> highest(DomainName domain) throws DnsFailure {
        Optional<Published> highest = Optional.empty();
        for (int labels : steps(domain)) {
            Optional<Policy> policy = policyAt(domain, labels);
            if (policy.isPresent()) {
                highest = Optional.of(new Published(labels, policy.get()));
                if (policy.get().endsWalk()) {
                    break;
                }
            }
        }
        return highest;
    }

    private Optional<Policy> policyAt(DomainName domain, int labels) throws DnsFailure {
        return Policy.among(dns.txt.get(recordName(domain, labels)));
    }

    private static List<Integer> steps(DomainName domain) {
        return IntStream.iterate(
                        labelCount(domain), labels -> labels > 0, labels -> Math.min(labels - 1, MAX_ANCESTOR_LABELS))
                .boxed()
                .toList();
    }

    private static String recordName(DomainName domain, int labels) {
        return "_dmarc." + suffix(domain, labels);
    }

    private static int labelCount(DomainName domain) {
        return domain.ascii().split("\\.", -1).length;
    }
}
