package io.mailyard.mime;

import io.mailyard.mime.encoding.RegularLineEnds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.apache.james.mime4j.MimeException;
import org.jspecify.annotations.Nullable;

/** The leaves of a mail in raw order. Those that a signature or a winmail.dat wraps follow their wrapper. */
final class Leaves {
    static final String ENCRYPTED_WITH_PGP = "The mail is encrypted with PGP, so its content cannot be read.";

    private static final int DEEPEST_WRAPPER = 3;

    private interface Source {
        @Nullable
        Leaf next() throws IOException, MimeException;
    }

    /** The innermost first. */
    private final Deque<Source> sources = new ArrayDeque<>();

    private final MimeWalk outermost;
    private final MimeLimits limits;
    private final ParserVersion version;
    private final Faults faults;
    private int count;
    private boolean unwrapped;

    Leaves(RawSource raw, MimeLimits limits, ParserVersion version, Faults faults) throws IOException {
        this.limits = limits;
        this.version = version;
        this.faults = faults;
        outermost = new MimeWalk(version == ParserVersion.FIRST ? raw : new RegularLineEnds(raw), limits, faults);
        sources.push(outermost::next);
    }

    HeaderBlock headers() {
        return outermost.headers();
    }

    /** Null at the end of the mail or at a limit. */
    @Nullable
    Leaf next() throws IOException, MimeException {
        while (!sources.isEmpty()) {
            Leaf found = sources.element().next();
            if (found == null) {
                sources.pop();
            } else if (version == ParserVersion.FIRST) {
                return found;
            } else if (count < limits.maxParts()) {
                return numbered(found);
            } else {
                faults.add("The mail has more than " + limits.maxParts() + " MIME parts; the rest were not read.");
                sources.clear();
            }
        }
        return null;
    }

    /** Whether the last leaf came out of a wrapper. */
    boolean isUnwrapped() {
        return unwrapped;
    }

    private Leaf numbered(Leaf found) throws IOException {
        unwrapped = sources.size() > 1;
        int ordinal = count++;
        int group = ordinal - (found.ordinal() - found.group());
        return new Leaf(ordinal, found.path(), group, found.header(), unwrap(found));
    }

    private InputStream unwrap(Leaf leaf) throws IOException {
        PartHeader header = leaf.header();
        if (header.type().equals("application/pgp-encrypted")) {
            faults.add(ENCRYPTED_WITH_PGP);
        }
        boolean secured = header.isSecuredMail();
        if (sources.size() > DEEPEST_WRAPPER || !(secured || Tnef.isOne(header))) {
            return leaf.content();
        }
        byte[] bytes = leaf.content().readAllBytes();
        if (secured) {
            Optional<InputStream> signed = SecuredMail.open(bytes, faults);
            if (signed.isPresent()) {
                sources.push(new MimeWalk(new RegularLineEnds(signed.get()), limits, faults)::next);
            }
        } else {
            sources.push(new Tnef(bytes, faults)::next);
        }
        return new ByteArrayInputStream(bytes);
    }
}
