package io.mailyard.domains;

import io.mailyard.address.DomainName;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Sql;
import io.mailyard.dns.Dns;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/** Looks for a domain's records in DNS: when asked, and in the background while the domain is pending. */
@Singleton
final class Verifier extends BackgroundLoop {
    private static final Duration POLL = Duration.ofSeconds(1);

    /** Looked up side by side, so that zones that time out delay the others little. */
    private static final int BATCH = 50;

    record Subject(UUID id, String name, String token) {}

    private record Looked(UUID id, OwnershipRecords proof, SendingFindings sending) {}

    private final Database database;
    private final Dns dns;
    private final DomainChanges changes;
    private final SigningKeys keys;
    private final SendingCheck sending;
    private final DomainName hostname;
    private final Duration every;

    Verifier(
            Database database,
            Dns dns,
            DomainChanges changes,
            SigningKeys keys,
            SendingCheck sending,
            ServedDomains served,
            DomainSettings settings) {
        super("domain-verifier", Duration.ZERO, POLL);
        this.database = database;
        this.dns = dns;
        this.changes = changes;
        this.keys = keys;
        this.sending = sending;
        this.hostname = served.hostname();
        this.every = settings.verifyEvery();
    }

    Uni<Domain> verify(Subject subject, Caller by) {
        return look(subject).chain(looked -> review(looked, by));
    }

    @Override
    protected Duration turn() {
        EntityDatabase.await(() -> claimDue()
                .onItem()
                .transformToMulti(Multi.createFrom()::iterable)
                .onItem()
                .transformToUniAndMerge(subject -> unlessRemoved(look(subject)))
                .collect()
                .asList()
                .chain(looked -> Unis.inTurn(looked, one -> unlessRemoved(review(one, Callers.SERVER)))));
        return POLL;
    }

    // Moving the due time is the claim: no other replica takes the domain, and a crash only skips one turn.
    private Uni<List<Subject>> claimDue() {
        return Sql.of(
                        "update domains.domains set next_check_at = now() + make_interval(secs => ?)",
                        every.toMillis() / 1000.0)
                .add("where id = any(array(select id from domains.domains where status = 'PENDING'")
                .add("and next_check_at <= now() order by next_check_at limit ? for update skip locked))", BATCH)
                .add("returning id, name, token")
                .list(database, row -> new Subject(row.getUUID("id"), row.getString("name"), row.getString("token")));
    }

    private Uni<Looked> look(Subject subject) {
        return Uni.combine()
                .all()
                .unis(dns.txt(OwnershipRecords.txtName(subject.name())), dns.mx(subject.name()))
                .with((txt, mx) -> OwnershipRecords.read(txt, subject.token(), mx, hostname))
                .chain(proof -> lookForSending(subject, proof).map(found -> new Looked(subject.id(), proof, found)));
    }

    // This look holds a thread, which a zone that does not answer is not worth.
    private Uni<SendingFindings> lookForSending(Subject subject, OwnershipRecords proof) {
        return proof.txt().status() == Finding.Status.UNREACHABLE
                ? Uni.createFrom().item(SendingFindings.all(Finding.NO_ANSWER))
                : keys.ofClaim(subject.id())
                        .chain(key -> sending.look(new SendingRecords(new DomainName(subject.name()), key, hostname)));
    }

    private Uni<Domain> review(Looked looked, Caller by) {
        return changes.review(looked.id(), looked.proof(), looked.sending(), by);
    }

    private static <T> Uni<T> unlessRemoved(Uni<T> step) {
        return step.onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                .recoverWithNull();
    }
}
