package io.mailyard.mime;

import io.mailyard.mime.encoding.Lookahead;
import io.mailyard.mime.encoding.TransferDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.james.mime4j.MimeException;
import org.jspecify.annotations.Nullable;

/** Visits the leaves of a mail in raw order. Parsing and downloading share it, and so agree on every leaf. */
final class MimeWalk {
    private static final int NO_GROUP = -1;

    /** @param keepPreamble set when no part opens near the start, so that what comes first is content */
    private record Level(
            Multipart pieces, PartHeader header, String boundary, int searchCost, int group, boolean keepPreamble) {}

    private final MimeLimits limits;
    private final Faults faults;
    private final Deque<Level> levels = new ArrayDeque<>();
    /** For each level, the outermost first: how many of its parts have begun. */
    private final Deque<Integer> place = new ArrayDeque<>();

    private final HeaderBlock headers;
    private @Nullable Lookahead unvisitedBody;
    private int parts;
    private int leaves;

    MimeWalk(InputStream raw, MimeLimits limits, Faults faults) throws IOException {
        this.limits = limits;
        this.faults = faults;
        Lookahead mail = new Lookahead(raw);
        headers = HeaderReader.read(mail, faults);
        unvisitedBody = mail;
    }

    HeaderBlock headers() {
        return headers;
    }

    /** The next leaf, or null at the end of the mail or at a limit. */
    @Nullable
    Leaf next() throws IOException, MimeException {
        Leaf leaf = null;
        if (unvisitedBody != null) {
            leaf = enter(PartHeader.of(headers, PartHeader.PLAIN), unvisitedBody, NO_GROUP);
            unvisitedBody = null;
        }
        while (leaf == null && !levels.isEmpty()) {
            Level level = levels.element();
            switch (level.pieces().next()) {
                case T_PREAMBLE -> leaf = preamble(level);
                case T_RAW_ENTITY -> leaf = part(level);
                case T_EPILOGUE -> epilogue(level);
                case T_END_OF_STREAM -> {
                    levels.pop();
                    place.removeLast();
                }
                default -> {}
            }
        }
        return leaf;
    }

    private @Nullable Leaf preamble(Level level) {
        return level.keepPreamble()
                ? unsplit(level.header(), new Lookahead(level.pieces().piece()), level.group())
                : null;
    }

    private @Nullable Leaf part(Level level) throws IOException {
        if (++parts > limits.maxParts()) {
            stop("The mail has more than " + limits.maxParts() + " MIME parts; the rest were not read.");
            return null;
        }
        place.addLast(place.removeLast() + 1);
        Lookahead part = new Lookahead(level.pieces().piece());
        String defaultType = level.header().type().equals("multipart/digest") ? PartHeader.MAIL : PartHeader.PLAIN;
        return enter(PartHeader.of(HeaderReader.read(part, faults), defaultType), part, level.group());
    }

    /** Parts follow the closing delimiter when a sender closes after each, or uses one boundary at two depths. */
    private void epilogue(Level level) throws IOException {
        Lookahead rest = new Lookahead(level.pieces().piece());
        if (Boundaries.opensPart(rest, level.boundary())) {
            descend(level.header(), rest, level.boundary(), level.group(), false);
        }
    }

    private @Nullable Leaf enter(PartHeader header, Lookahead content, int group) throws IOException {
        if (!header.isMultipart()) {
            return leaf(header, decoded(header, content), group);
        }
        String declared = header.parameters().octets("boundary").strip();
        if (Boundaries.opensPart(content, declared)) {
            descend(header, content, declared, group, false);
            return null;
        }
        // RFC 2045 §6.4 forbids encoding a multipart. Most that claim it are not encoded, but this one may be.
        Lookahead body = new Lookahead(decoded(header, content));
        Optional<String> found = Boundaries.opensPart(body, declared) ? Optional.of(declared) : Boundaries.guess(body);
        if (found.isPresent()) {
            descend(header, body, found.get(), group, false);
        } else if (!declared.isEmpty() && declared.length() <= Boundaries.MAX_LENGTH && Boundaries.mayOpenLater(body)) {
            descend(header, body, declared, group, true);
        } else if (body.peek(0) >= 0) {
            return unsplit(header, body, group);
        }
        return null;
    }

    private void descend(PartHeader header, Lookahead content, String boundary, int group, boolean keepPreamble) {
        if (levels.size() == limits.maxDepth()) {
            stop("The mail's MIME parts are nested more than " + limits.maxDepth() + " deep; the rest were not read.");
            return;
        }
        boolean startsGroup = group == NO_GROUP && header.type().equals("multipart/alternative");
        int cost = BoundarySearchLimit.cost(boundary)
                + (levels.isEmpty() ? 0 : levels.element().searchCost());
        InputStream searched = new BoundarySearchLimit(new DelimiterSafeReads(content, boundary), cost, faults);
        Multipart pieces = new Multipart(searched, boundary);
        levels.push(new Level(pieces, header, boundary, cost, startsGroup ? leaves : group, keepPreamble));
        place.addLast(0);
    }

    private Leaf unsplit(PartHeader header, Lookahead content, int group) {
        faults.add("A multipart does not start with its boundary; that content was read as plain text.");
        return leaf(header.asPlainText(), content, group);
    }

    /** A group is named by the ordinal of its first leaf. */
    private Leaf leaf(PartHeader header, InputStream content, int group) {
        int ordinal = leaves++;
        String path =
                place.isEmpty() ? "0" : place.stream().map(String::valueOf).collect(Collectors.joining("."));
        return new Leaf(ordinal, path, group == NO_GROUP ? ordinal : group, header, content);
    }

    private InputStream decoded(PartHeader header, Lookahead content) {
        return TransferDecoder.decode(
                content,
                header.transferEncoding(),
                () -> faults.add("A part holds text that is not in its transfer encoding; that text was left out."));
    }

    private void stop(String reason) {
        faults.add(reason);
        levels.clear();
    }
}
