package io.mailyard.mime.codes;

import io.mailyard.mime.words.Role;
import io.mailyard.mime.words.Term;
import java.util.List;
import java.util.Optional;

/** What the words around one candidate say about it. */
final class CandidateContext {
    private static final int REACH = 400;
    private static final int REACH_AHEAD = 160;
    private static final int LONGEST_LABEL_GAP = 8;

    private final NormalizedText prose;
    private final Candidate candidate;
    /** Nearest first. */
    private final List<Term> before;

    private final List<Term> after;
    private final boolean isVocabulary;

    CandidateContext(NormalizedText prose, Terms terms, Candidate candidate) {
        this.prose = prose;
        this.candidate = candidate;
        before = terms.before(candidate.start(), REACH);
        after = terms.within(candidate.end(), candidate.end() + REACH_AHEAD);
        isVocabulary = terms.within(candidate.start(), candidate.end()).stream()
                .anyMatch(term -> term.end() - term.start() > 3 || term.namesOtherNumber());
    }

    Candidate candidate() {
        return candidate;
    }

    List<Term> before() {
        return before;
    }

    List<Term> after() {
        return after;
    }

    boolean isKnownWord() {
        return isVocabulary;
    }

    /** "4500 euros". */
    boolean isQuantity() {
        return !after.isEmpty()
                && after.get(0).is(Role.UNIT)
                && after.get(0).start() - candidate.end() <= 1
                && prose.isOneSentence(candidate.end(), after.get(0).start());
    }

    /** Whether it is the value of a label such as "order number". */
    boolean isLabelled() {
        return label().filter(this::owns).isPresent();
    }

    /** How a name that comes before the candidate is tied to it. */
    Optional<KeywordRelation> tieToEarlier(Term name) {
        int lead = prose.ornamentsBefore(candidate.start());
        boolean sameSentence = prose.isOneSentence(name.end(), candidate.start());
        boolean dash = prose.has('—', lead, candidate.start()) || prose.has('-', lead, candidate.start());
        if (sameSentence && (isPutForward(lead) || dash || isAdjacent(name, lead))) {
            return Optional.of(KeywordRelation.STATED);
        }
        if (prose.startsLine(candidate.start())) {
            int lineAbove = lead - 1;
            if (isPutForward(lineAbove) && prose.isOneSentence(name.end(), lineAbove)) {
                return Optional.of(KeywordRelation.STATED);
            }
            if (prose.endsLine(candidate.end())) {
                return Optional.of(KeywordRelation.DISPLAYED);
            }
        }
        boolean offered = candidate.shape() == CodeShape.SIX_DIGITS && candidate.start() - name.end() <= REACH_AHEAD;
        return sameSentence || offered ? Optional.of(KeywordRelation.MENTIONED) : Optional.empty();
    }

    /** How a name that comes after the candidate is tied to it. */
    Optional<KeywordRelation> tieToLater(Term name) {
        if (prose.isOneSentence(candidate.end(), name.start())) {
            Term next = after.get(0);
            boolean copula = next.is(Role.COPULA) && prose.isBlank(candidate.end(), next.start());
            boolean opens =
                    prose.startsLine(candidate.start()) && candidate.shape().isPlainNumber();
            return Optional.of(copula || opens ? KeywordRelation.STATED : KeywordRelation.MENTIONED);
        }
        return standsAlone() && !candidate.shape().isDoubtful()
                ? Optional.of(KeywordRelation.DISPLAYED)
                : Optional.empty();
    }

    boolean standsAlone() {
        return prose.startsLine(candidate.start()) && prose.endsLine(candidate.end());
    }

    /** Whether a colon or an "is" leads up to it, on its line or at the end of the line above. */
    boolean isPutForward() {
        int lead = prose.ornamentsBefore(candidate.start());
        return isPutForward(prose.startsLine(candidate.start()) ? lead - 1 : lead);
    }

    /** Whether a colon or an "is" ends at this place. */
    private boolean isPutForward(int at) {
        return prose.at(at - 1) == ':'
                || (!before.isEmpty()
                        && before.get(0).is(Role.COPULA)
                        && before.get(0).end() >= at);
    }

    /** The name of "código de acceso 4821" ends with its purpose. */
    private boolean isAdjacent(Term name, int lead) {
        return name.end() >= lead
                || (before.get(0).is(Role.PURPOSE) && before.get(0).end() >= lead);
    }

    private Optional<Term> label() {
        int edge = candidate.start();
        for (Term term : before) {
            if (edge - term.end() > LONGEST_LABEL_GAP || !prose.isBlank(term.end(), edge) || term.namesCode()) {
                break;
            }
            if (term.namesOtherNumber()) {
                return Optional.of(term);
            }
            if (!term.is(Role.NUMBER) && !term.is(Role.COPULA) && !term.is(Role.OF)) {
                break;
            }
            edge = term.start();
        }
        return Optional.empty();
    }

    /** A label does not own the value in "the code for your order is 4821", nor under "Verify your phone". */
    private boolean owns(Term label) {
        if (greets(label)) {
            return false;
        }
        boolean lineAbove = prose.has('\n', label.end(), candidate.start());
        boolean putForward =
                prose.has(':', label.end(), candidate.start()) || before.get(0).is(Role.COPULA);
        if (!lineAbove && !putForward) {
            return true;
        }
        boolean objectOfSentence = before.stream()
                .filter(term -> term.end() + 1 < label.start() && (term.namesCode() || term.is(Role.PURPOSE)))
                .anyMatch(term -> prose.isOneSentence(term.end(), label.start()));
        boolean endsSentence = prose.has('.', label.end(), label.end() + 1) && prose.at(label.end() + 1) == '\n';
        return candidate.shape().isDoubtful() || !(objectOfSentence || endsSentence);
    }

    /** In "Dear Customer, 482913 is your OTP" the number is no customer number: it opens a sentence. */
    private boolean greets(Term label) {
        boolean parted = ",，!\n".chars().anyMatch(mark -> prose.has((char) mark, label.end(), candidate.start()));
        return parted
                && !after.isEmpty()
                && after.get(0).is(Role.COPULA)
                && prose.isOneSentence(candidate.end(), after.get(0).start())
                && prose.isBlank(candidate.end(), after.get(0).start());
    }
}
