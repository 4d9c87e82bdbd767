package io.mailyard.mime.codes;

import io.mailyard.mime.words.Clues;
import io.mailyard.mime.words.Role;
import io.mailyard.mime.words.Weights;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Gathers the clues of each candidate in one subject and body, and adds up their points from weights.txt. */
final class CandidateScorer {
    private static final Weights WEIGHTS = new Weights(CandidateScorer.class, "weights.txt");
    /** Beyond this, a number on a line of its own is a row of a table or of a log, unless something names it. */
    private static final int LONGEST_UNNAMED = 4000;

    private static final String SET_APART = "is set apart, and nothing speaks against it";
    private static final Set<String> DOUBTS = Set.of(
            "is round",
            "is letters, then digits",
            "is only a few letters",
            "is long",
            CandidateClues.POSTCODE,
            "its lead has number",
            "its lead has label",
            "its lead has kind",
            "mail has a date",
            "mail has a time of day",
            "mail has a link with a secret",
            "mail has another small number");

    private static final int MAX_CODES = 5;
    private static final int FEW_CANDIDATES = 3;

    private final NormalizedText prose;
    private final List<Candidate> candidates;
    private final Map<String, Clues> byValue = new LinkedHashMap<>();
    /** Those that are codes whatever their points. */
    private final Set<String> certain = new HashSet<>();

    CandidateScorer(String subject, String body, Markup markup) {
        prose = NormalizedText.of(subject + "\n" + body);
        candidates = Candidates.in(prose);
        if (!candidates.isEmpty()) {
            gather(new Terms(prose), NormalizedText.of(subject).text().length(), markup);
        }
    }

    /** A value that stands in several places has the clues of them all. */
    Map<String, Clues> clues() {
        return byValue;
    }

    /** The likeliest first. */
    List<String> codes() {
        record Scored(String value, int points) {}
        List<String> passed = byValue.entrySet().stream()
                .map(entry -> new Scored(entry.getKey(), WEIGHTS.sum(entry.getValue())))
                .filter(scored -> scored.points() > 0 || certain.contains(scored.value()))
                .sorted(Comparator.comparingInt(Scored::points).reversed())
                .map(Scored::value)
                .toList();
        if (passed.isEmpty()) {
            return passed;
        }
        Set<String> codes = new LinkedHashSet<>(listWith(passed.get(0)));
        passed.stream().filter(this::hasOwnName).forEach(codes::add);
        return codes.stream().limit(MAX_CODES).toList();
    }

    private void gather(Terms terms, int subjectEnd, Markup markup) {
        boolean isLong = prose.text().length() > LONGEST_UNNAMED;
        Clues shared = MailClues.of(prose, terms, subjectEnd);
        boolean plain = Collections.disjoint(shared.names(), MailClues.AGAINST_PLACE);
        int earlier = 0;
        Set<String> random = new HashSet<>();
        for (Candidate candidate : candidates) {
            CandidateContext around = new CandidateContext(prose, terms, candidate);
            if (!isWorthWeighing(around, isLong)) {
                continue;
            }
            Clues clues = CandidateClues.of(prose, terms, around, earlier)
                    .addIf(candidate.start() < subjectEnd, "is in the subject")
                    .addIf(markup.emphasises(candidate), "is emphasised")
                    .addIf(markup.hasInLink(candidate), "is also a link's code")
                    .addIf(
                            plain
                                    && !candidate.shape().isDoubtful()
                                    && !shared.names().contains("mail has label"),
                            "nothing in the mail speaks against it")
                    .addIf(
                            candidate.start() < subjectEnd
                                    && prose.startsLine(candidate.start())
                                    && !candidate.shape().isDoubtful(),
                            "opens the subject")
                    .addIf(
                            plain
                                    && (around.standsAlone() || markup.emphasises(candidate))
                                    && !candidate.shape().isDoubtful(),
                            SET_APART);
            byValue.merge(
                    candidate.value(),
                    clues,
                    (first, again) -> first.addAll(again).add("is repeated"));
            if (!candidate.shape().isDoubtful()) {
                random.add(candidate.value());
                // A number in passing does not use up a name.
                earlier = around.isPutForward() || around.standsAlone() ? candidate.end() : earlier;
            }
        }
        if (!byValue.isEmpty()) {
            shared.addIf(markup.hasSecretLink(), "mail has a link with a secret")
                    .addIf(random.size() > FEW_CANDIDATES, "has many rivals");
            byValue.forEach((value, clues) -> clues.addAll(shared)
                    .addIf(
                            clues.names().contains(CandidateClues.ALONE)
                                    && shared.names().contains("subject has purpose"),
                            "stands alone, and the subject has a purpose")
                    .addIf(
                            markup.hasSecretLink() && clues.names().contains(CandidateClues.UNNAMED),
                            "is unnamed, and the mail has a link with a secret")
                    .addIf(random.equals(Set.of(value)), "has no rival"));
            byValue.entrySet().stream()
                    .filter(entry -> isCertain(entry.getValue().names(), plain))
                    .forEach(entry -> certain.add(entry.getKey()));
        }
    }

    /** The two plainest ways to give a code do not depend on the weights, which change whenever they are fitted again. */
    private static boolean isCertain(Set<String> clues, boolean plainMail) {
        if (clues.contains("spelt as word") || clues.contains("spelt as doubtful digits")) {
            return false;
        }
        boolean called = clues.contains(CandidateClues.CALLED_ONE_TIME)
                || (clues.contains(CandidateClues.CALLED_CODE) && plainMail);
        boolean setApart = clues.containsAll(List.of(SET_APART, "has no rival")) && Collections.disjoint(clues, DOUBTS);
        return called || setApart;
    }

    /** A word or a year needs a name and a place of its own, and so does anything in a long mail. */
    private boolean isWorthWeighing(CandidateContext around, boolean isLong) {
        Candidate candidate = around.candidate();
        boolean abbreviation =
                candidate.shape() == CodeShape.LETTERS && candidate.value().length() == 4 && !around.isPutForward();
        if (around.isKnownWord() || around.isLabelled() || around.isQuantity() || abbreviation) {
            return false;
        }
        boolean word =
                candidate.shape() == CodeShape.WORD || candidate.value().chars().allMatch(Character::isLowerCase);
        if (!isLong && !word && !candidate.shape().isDoubtful()) {
            return true;
        }
        boolean doubtful = word || candidate.shape().isDoubtful();
        boolean named = Stream.concat(around.before().stream(), around.after().stream())
                .anyMatch(term -> term.namesCode() || (!doubtful && term.is(Role.VERB)));
        // "Your code is READY to use" goes on where "Your code is BAKOTU." stops.
        boolean ends = prose.endsLine(candidate.end()) || prose.at(candidate.end()) != ' ';
        boolean setApart = (around.isPutForward() && ends)
                || (around.standsAlone() && (!word || candidate.value().contains("-")));
        boolean opensLine = !word && prose.startsLine(candidate.start());
        return named && (!doubtful || opensLine || (setApart && candidate.start() > 0));
    }

    /** A second code must be called one. */
    private boolean hasOwnName(String value) {
        return Objects.requireNonNull(byValue.get(value)).names().contains("stated as a one-time code");
    }

    /** Backup codes come as a list under one name. */
    private List<String> listWith(String best) {
        List<String> list = new ArrayList<>();
        Candidate above = null;
        for (Candidate candidate : candidates) {
            boolean follows = above != null
                    && above.value().length() == candidate.value().length()
                    && prose.startsLine(candidate.start())
                    && prose.endsLine(candidate.end())
                    && prose.isBlank(above.end(), candidate.start());
            if (!follows && list.contains(best)) {
                break;
            }
            if (!follows) {
                list.clear();
            }
            list.add(candidate.value());
            above = candidate;
        }
        return list;
    }
}
