package io.mailyard.ingestion.verdict;

import io.mailyard.ingestion.session.Workers;
import io.mailyard.proto.mail.Verdict;
import io.mailyard.proto.mail.Verdicts;
import io.mailyard.senders.Origin;
import io.mailyard.senders.Result;
import io.mailyard.senders.check.Findings;
import io.mailyard.senders.check.SenderCheck;
import io.mailyard.senders.lookup.Lookups;
import io.mailyard.senders.lookup.Resolver;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import org.jboss.logging.Logger;

/** The checks for a stranger's mail. A fault in them costs the verdicts, never the mail. */
final class DnsVerdictCheck implements VerdictCheck {
    private static final Logger LOG = Logger.getLogger(DnsVerdictCheck.class);
    private static final Findings NOT_FOUND = new Findings(Result.TEMPERROR, Result.TEMPERROR, Result.TEMPERROR);

    private final SenderCheck check;
    private final Resolver resolver;
    private final Duration timeout;
    private boolean broken;

    DnsVerdictCheck(Origin origin, Resolver resolver, Duration timeout) {
        this.check = new SenderCheck(origin);
        this.resolver = resolver;
        this.timeout = timeout;
    }

    @Override
    public void scan(ByteBuffer content) {
        try {
            if (!broken) {
                check.write(content);
            }
        } catch (RuntimeException | StackOverflowError e) {
            giveUp(e);
        }
    }

    @Override
    public Uni<Verdicts> verdicts() {
        return Workers.call(this::findings)
                .map(findings -> Verdicts.newBuilder()
                        .setSpf(verdict(findings.spf()))
                        .setDkim(verdict(findings.dkim()))
                        .setDmarc(verdict(findings.dmarc()))
                        .build());
    }

    private Findings findings() {
        try {
            return broken ? NOT_FOUND : check.finish(new Lookups(resolver, timeout), Instant.now());
        } catch (RuntimeException | StackOverflowError e) {
            giveUp(e);
            return NOT_FOUND;
        }
    }

    private void giveUp(Throwable cause) {
        broken = true;
        LOG.warn("A sender could not be checked, so the mail's verdicts are temperror", cause);
    }

    private static Verdict verdict(Result result) {
        return switch (result) {
            case NONE -> Verdict.VERDICT_NONE;
            case PASS -> Verdict.VERDICT_PASS;
            case FAIL -> Verdict.VERDICT_FAIL;
            case SOFTFAIL -> Verdict.VERDICT_SOFTFAIL;
            case NEUTRAL -> Verdict.VERDICT_NEUTRAL;
            case POLICY -> Verdict.VERDICT_POLICY;
            case TEMPERROR -> Verdict.VERDICT_TEMPERROR;
            case PERMERROR -> Verdict.VERDICT_PERMERROR;
        };
    }
}
