package io.mailyard.senders.check;

import io.mailyard.senders.Identifier;
import io.mailyard.senders.Origin;
import io.mailyard.senders.Result;
import io.mailyard.senders.dkim.Dkim;
import io.mailyard.senders.dmarc.Author;
import io.mailyard.senders.dmarc.Dmarc;
import io.mailyard.senders.header.HeaderCollector;
import io.mailyard.senders.header.MailHeader;
import io.mailyard.senders.lookup.Lookups;
import io.mailyard.senders.spf.Spf;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SPF, DKIM and DMARC for one mail. It is given the bytes as they arrive, and keeps only the header. */
public final class SenderCheck {
    private final Origin origin;
    private final HeaderCollector collector = new HeaderCollector();
    private @Nullable MailHeader header;
    private @Nullable Dkim dkim;

    public SenderCheck(Origin origin) {
        this.origin = origin;
    }

    /** Takes the next bytes of the mail as it is stored, and leaves the buffer as it was. */
    public void write(ByteBuffer bytes) {
        ByteBuffer rest = bytes.duplicate();
        if (collector.collect(rest)) {
            dkim().hashBody(rest);
        }
    }

    /** Call it once, after the last byte. It blocks for as long as the look-ups allow. */
    public Findings finish(Lookups dns, Instant now) {
        Dmarc dmarc = new Dmarc(Author.of(header()), dns);

        // SPF asks one question after another, of a domain that the sender chose. All else is asked first, so that a
        // slow SPF record cannot use up the time and turn a DMARC failure into a temporary error.
        dkim().askAhead(dns);
        dmarc.askAhead(Stream.concat(origin.domain().stream(), dkim().domains().stream())
                .toList());

        Result spf = Spf.check(origin, dns);
        Dkim.Outcome signatures = dkim().verify(dns, now);
        Optional<Identifier> envelope = origin.domain().map(domain -> new Identifier(domain, spf));
        return new Findings(spf, signatures.result(), dmarc.judge(envelope, signatures.identifiers()));
    }

    private MailHeader header() {
        if (header == null) {
            header = collector.header();
        }
        return header;
    }

    private Dkim dkim() {
        if (dkim == null) {
            dkim = new Dkim(header());
        }
        return dkim;
    }
}
