package io.mailyard.mime.codes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Weighs the candidates of one subject and body. Points come from the name that a candidate is given, its tie to that
 * name, its shape, and what else the mail speaks of.
 */
final class CandidateScorer {
    private static final int ENOUGH = 6;
    private static final int ONE_TIME_NAME = 5;
    private static final int PLAIN_NAME = 2;
    private static final int STRAY_NAME = 0;
    private static final int POINTER_REACH = 30;
    private static final int MOST_FOR_CONTEXT = 2;
    private static final int OTHER_TOPIC = -3;
    private static final int MAX_CODES = 5;

    private record Finding(Candidate candidate, KeywordRelation tie, int points) {}

    private final NormalizedText prose;
    private final Terms terms;
    private final List<Term> subjectTerms;
    private final List<Finding> findings = new ArrayList<>();
    /** A name that has been given its code names no later number. */
    private int spentUpTo;

    private CandidateScorer(String subject, String body) {
        prose = NormalizedText.of(subject + "\n" + body);
        terms = new Terms(prose);
        subjectTerms = terms.within(0, NormalizedText.of(subject).text().length());
    }

    static List<String> codes(String subject, String body) {
        CandidateScorer reading = new CandidateScorer(subject, body);
        Candidates.in(reading.prose).forEach(reading::weigh);
        return reading.likeliestFirst();
    }

    private void weigh(Candidate candidate) {
        CandidateContext around = new CandidateContext(prose, terms, candidate);
        if (around.isSomethingElse()) {
            return;
        }
        Stream.of(
                        namedBefore(candidate, around),
                        namedAfter(candidate, around),
                        askedFor(candidate, around),
                        listed(candidate, around))
                .flatMap(Optional::stream)
                .filter(finding -> finding.points() >= ENOUGH)
                .max(Comparator.comparingInt(Finding::points))
                .ifPresent(finding -> {
                    findings.add(finding);
                    if (finding.tie() != KeywordRelation.MENTIONED && candidate.shape().points > 0) {
                        spentUpTo = candidate.end();
                    }
                });
    }

    private Optional<Finding> namedBefore(Candidate candidate, CandidateContext around) {
        return Stream.concat(around.before().stream(), subjectTerms.stream())
                .filter(term -> term.namesCode() && term.start() >= spentUpTo && term.end() <= candidate.start())
                .findFirst()
                .flatMap(name -> around.tieToEarlier(name).flatMap(tie -> finding(candidate, around, name, tie)));
    }

    private Optional<Finding> namedAfter(Candidate candidate, CandidateContext around) {
        return around.after().stream()
                .filter(Term::namesCode)
                .findFirst()
                .flatMap(name -> around.tieToLater(name).flatMap(tie -> finding(candidate, around, name, tie)));
    }

    /** "Enter 482913 to sign in" names no code at all. */
    private Optional<Finding> askedFor(Candidate candidate, CandidateContext around) {
        if (!candidate.shape().isPlainNumber() || nearby(around).noneMatch(term -> term.is(Role.PURPOSE))) {
            return Optional.empty();
        }
        return around.before().stream()
                .filter(term -> term.is(Role.VERB) && term.start() >= spentUpTo)
                .findFirst()
                .flatMap(verb -> around.tieToEarlier(verb).flatMap(tie -> finding(candidate, around, verb, tie)));
    }

    /** Backup codes come as a list under one name. */
    private Optional<Finding> listed(Candidate candidate, CandidateContext around) {
        if (findings.isEmpty() || !around.standsAlone()) {
            return Optional.empty();
        }
        Finding above = findings.get(findings.size() - 1);
        boolean follows =
                above.candidate().value().length() == candidate.value().length()
                        && prose.isBlank(above.candidate().end(), candidate.start());
        return follows ? Optional.of(new Finding(candidate, above.tie(), above.points())) : Optional.empty();
    }

    private Optional<Finding> finding(Candidate candidate, CandidateContext around, Term name, KeywordRelation tie) {
        CodeShape shape = candidate.shape();
        boolean fits =
                switch (tie) {
                    case STATED -> shape != CodeShape.WORD || isSetApart(candidate, around);
                    case DISPLAYED ->
                        !shape.isDoubtful()
                                || (name.end() <= candidate.start()
                                        && shape != CodeShape.WORD
                                        && prose.isBlank(name.end(), candidate.start()));
                    case MENTIONED -> shape == CodeShape.SIX_DIGITS;
                };
        if (!fits) {
            return Optional.empty();
        }
        boolean oneTime = name.is(Role.ONE_TIME)
                || (name.is(Role.CODE) && subjectTerms.stream().anyMatch(term -> term.is(Role.ONE_TIME)));
        int forName = oneTime
                ? ONE_TIME_NAME
                : name.is(Role.CODE) && (around.standsAlone() || isPointedOut(name)) ? PLAIN_NAME : STRAY_NAME;
        int forTopic = !oneTime && nearby(around).anyMatch(term -> term.is(Role.TOPIC)) ? OTHER_TOPIC : 0;
        return Optional.of(
                new Finding(candidate, tie, forName + tie.points + shape.points + context(around) + forTopic));
    }

    /** No list holds every "colour code" and "procedure code", but few of them are called "your code". */
    private boolean isPointedOut(Term name) {
        return prose.startsLine(name.start())
                || subjectTerms.stream().anyMatch(term -> term.is(Role.CODE))
                || terms.within(name.end(), name.end() + 2).stream().anyMatch(term -> term.is(Role.VERB))
                || terms.before(name.start(), POINTER_REACH).stream()
                        .anyMatch(term -> (term.is(Role.POINTER) || term.is(Role.VERB))
                                && prose.isOneSentence(term.end(), name.start()));
    }

    /** "Your code is READY to use" goes on where "Your code is BAKOTU." stops. */
    private boolean isSetApart(Candidate candidate, CandidateContext around) {
        boolean small = candidate.value().chars().allMatch(Character::isLowerCase);
        return !small
                && around.isPutForward()
                && (around.standsAlone() || prose.endsLine(candidate.end()) || prose.at(candidate.end()) != ' ');
    }

    private int context(CandidateContext around) {
        return (int) nearby(around)
                .filter(term -> term.is(Role.PURPOSE) || term.is(Role.ADVICE))
                .map(term -> prose.text().substring(term.start(), term.end()).toLowerCase(Locale.ROOT))
                .distinct()
                .limit(MOST_FOR_CONTEXT)
                .count();
    }

    private Stream<Term> nearby(CandidateContext around) {
        return Stream.of(subjectTerms, around.before(), around.after()).flatMap(List::stream);
    }

    /** Beside a code that is plainly given, a passing mention or a likely word is not a second one. */
    private List<String> likeliestFirst() {
        boolean plain = findings.stream().anyMatch(CandidateScorer::isPlain);
        return findings.stream()
                .filter(finding -> !plain || isPlain(finding))
                .sorted(Comparator.comparingInt(Finding::points).reversed())
                .map(finding -> finding.candidate().value())
                .distinct()
                .limit(MAX_CODES)
                .toList();
    }

    private static boolean isPlain(Finding finding) {
        return finding.tie() != KeywordRelation.MENTIONED && finding.candidate().shape().points > 0;
    }
}
