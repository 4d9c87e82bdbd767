package io.mailyard.mime.links;

import io.mailyard.mime.words.Clues;
import io.mailyard.mime.words.Role;
import io.mailyard.mime.words.Weights;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Chooses the one link that a mail asks its reader to open. Each link's clues come from its URL, its place and its
 * label. Their points are in weights.txt, and those that decide its kind in a file for each kind.
 */
public final class ActionLinks {
    private static final Weights WEIGHTS = new Weights(ActionLinks.class, "weights.txt");
    private static final Map<ActionLink.Kind, Weights> KINDS = Arrays.stream(ActionLink.Kind.values())
            .collect(Collectors.toMap(
                    kind -> kind, kind -> new Weights(ActionLinks.class, "kind-" + kind.word() + ".txt")));

    private static final int MAX_SUBJECT = 512;
    private static final int MAX_WORDS = 4000;
    private static final int MAX_CANDIDATES = 100;
    /** Mail that asks for one thing has a few more links at most. */
    private static final int FEW_LINKS = 3;

    private ActionLinks() {}

    public static Optional<ActionLink> choose(String subject, Links links, boolean hasCode) {
        return clues(subject, links, hasCode).entrySet().stream()
                .max(Comparator.comparingInt(entry -> WEIGHTS.sum(entry.getValue())))
                .filter(best -> WEIGHTS.sum(best.getValue()) > 0)
                .map(best -> new ActionLink(best.getKey().url(), best.getKey().label(), kindOf(best.getValue())));
    }

    /** Of the links that could win, in their order. */
    static Map<LinkCandidate, Clues> clues(String subject, Links links, boolean hasCode) {
        return links.bodies().stream()
                .map(body -> clues(subject, body, hasCode))
                .filter(clues -> !clues.isEmpty())
                .findFirst()
                .orElse(Map.of());
    }

    private static Map<LinkCandidate, Clues> clues(String subject, Links.Body body, boolean hasCode) {
        List<LinkCandidate> candidates = body.mentions().stream()
                .collect(Collectors.groupingBy(Mention::url, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .limit(MAX_CANDIDATES)
                .map(LinkCandidate::new)
                .filter(candidate -> !candidate.isRuledOut())
                .toList();
        Map<LinkCandidate, Clues> clues = new LinkedHashMap<>();
        if (candidates.isEmpty()) {
            return clues;
        }
        List<LinkCandidate> secret =
                candidates.stream().filter(LinkCandidate::hasSecret).toList();
        Set<Role> inSubject = LinkCandidate.rolesIn(start(subject, MAX_SUBJECT));
        Clues shared = new Clues()
                .add("always")
                .addRoles("subject", inSubject)
                .addRoles("mail", LinkCandidate.rolesIn(BareUrls.without(start(body.words(), MAX_WORDS))))
                .addIf(LinkCandidate.asks(inSubject), "subject asks")
                .addIf(hasCode, "mail has a code")
                .addIf(body.words().contains("% ") || subject.contains("%"), "mail has a percentage")
                .addIf(candidates.size() > FEW_LINKS, "has many rivals");
        for (LinkCandidate candidate : candidates) {
            boolean firstSecret = !secret.isEmpty() && secret.get(0).equals(candidate);
            clues.put(
                    candidate,
                    candidate
                            .clues()
                            .addAll(shared)
                            .addIf(firstSecret, "is the first with a secret")
                            .addIf(hasCode && !candidate.asks(), "mail has a code, and the link does not ask")
                            .addIf(secret.size() > FEW_LINKS && !candidate.asks(), "is one of many, and does not ask")
                            .addIf(
                                    !candidate.asks()
                                            && candidates.stream().anyMatch(other -> other.asks() && other.hasSecret()),
                                    "another link asks")
                            .addIf(firstSecret && secret.size() == 1, "is the only one with a secret"));
        }
        return clues;
    }

    private static ActionLink.Kind kindOf(Clues clues) {
        return Collections.max(
                List.of(ActionLink.Kind.values()),
                Comparator.comparingInt(
                        kind -> Objects.requireNonNull(KINDS.get(kind)).sum(clues)));
    }

    private static String start(String text, int limit) {
        return text.substring(0, Math.min(text.length(), limit));
    }
}
