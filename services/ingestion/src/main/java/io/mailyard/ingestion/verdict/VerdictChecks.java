package io.mailyard.ingestion.verdict;

import io.mailyard.proto.mail.Verdicts;
import io.mailyard.senders.Origin;
import io.mailyard.senders.lookup.Resolver;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;

/** Decides whose mail is checked. */
public record VerdictChecks(VerdictSettings settings, Resolver resolver) {
    private static final VerdictCheck UNCHECKED = new VerdictCheck() {
        @Override
        public void scan(ByteBuffer content) {}

        @Override
        public Uni<Verdicts> verdicts() {
            return Uni.createFrom().item(Verdicts.getDefaultInstance());
        }
    };

    public VerdictCheck begin(Origin origin) {
        return settings.trusted().contains(origin.client())
                ? UNCHECKED
                : new DnsVerdictCheck(origin, resolver, settings.timeout());
    }
}
