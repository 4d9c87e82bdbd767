package io.mailyard.senders.dkim;

import io.mailyard.address.DomainName;
import io.mailyard.senders.Identifier;
import io.mailyard.senders.Result;
import io.mailyard.senders.dkim.BodyHasher.BodyHash;
import io.mailyard.senders.header.Field;
import io.mailyard.senders.header.MailHeader;
import io.mailyard.senders.lookup.Lookups;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Verifies the signatures of one mail (RFC 6376 section 6). However many there are, the body is hashed at most twice. */
public final class Dkim {
    /** Each costs a look-up and a public-key operation, and section 6.1 allows a limit. */
    private static final int MAX_SIGNATURES = 10;

    private static final List<Result> BEST_FIRST =
            List.of(Result.PASS, Result.TEMPERROR, Result.FAIL, Result.POLICY, Result.PERMERROR);

    /**
     * What became of a mail's signatures.
     *
     * @param result the best of them
     * @param identifiers one for each that is well formed, from the top down
     */
    public record Outcome(Result result, List<Identifier> identifiers) {}

    private final MailHeader header;
    private final List<DkimSignature> signatures = new ArrayList<>();
    private final Map<Canonicalization, BodyHasher> hashers = new EnumMap<>(Canonicalization.class);
    private boolean unreadable;

    public Dkim(MailHeader header) {
        this.header = header;
        if (header.cut()) {
            unreadable = true;
        } else {
            header.named("dkim-signature").stream().limit(MAX_SIGNATURES).forEach(this::add);
        }
    }

    public void hashBody(ByteBuffer bytes) {
        hashers.values().forEach(hasher -> hasher.update(bytes));
    }

    public List<DomainName> domains() {
        return signatures.stream().map(DkimSignature::domain).toList();
    }

    public void askAhead(Lookups dns) {
        signatures.forEach(signature -> dns.txt.askAhead(signature.keyName()));
    }

    /** Call it once, after the whole body. */
    public Outcome verify(Lookups dns, Instant now) {
        Map<Canonicalization, BodyHash> bodies = new EnumMap<>(Canonicalization.class);
        hashers.forEach((form, hasher) -> bodies.put(form, hasher.finish()));
        List<Identifier> identifiers = signatures.stream()
                .map(signature -> new Identifier(
                        signature.domain(),
                        signature.verify(header, Objects.requireNonNull(bodies.get(signature.bodyForm())), dns, now)))
                .toList();
        Result best = identifiers.stream()
                .map(Identifier::result)
                .min(Comparator.comparingInt(BEST_FIRST::indexOf))
                .orElse(unreadable ? Result.PERMERROR : Result.NONE);
        return new Outcome(best, identifiers);
    }

    private void add(Field field) {
        try {
            DkimSignature signature = DkimSignature.parse(field);
            signatures.add(signature);
            hashers.computeIfAbsent(signature.bodyForm(), BodyHasher::new);
        } catch (DkimPermError e) {
            unreadable = true;
        }
    }
}
