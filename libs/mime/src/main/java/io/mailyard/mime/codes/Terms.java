package io.mailyard.mime.codes;

import io.mailyard.mime.words.Role;
import io.mailyard.mime.words.Term;
import io.mailyard.mime.words.Vocabulary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The terms of one text, in order, with each word for "code" settled by its neighbours. */
final class Terms {
    static final Set<Role> FOR_A_CODE = EnumSet.of(
            Role.ONE_TIME,
            Role.CODE,
            Role.POINTER,
            Role.VERB,
            Role.PURPOSE,
            Role.VERIFY,
            Role.CONFIRM,
            Role.PASSWORD,
            Role.ONCE,
            Role.MINUTES,
            Role.EXPIRY,
            Role.SECRECY,
            Role.DISOWN);
    static final Set<Role> AGAINST_A_CODE = EnumSet.of(
            Role.OTHER_CODE,
            Role.KIND,
            Role.LABEL,
            Role.NUMBER,
            Role.TOPIC,
            Role.PROMOTION,
            Role.UNIT,
            Role.LINK,
            Role.INVITE,
            Role.TASK);

    private static final Set<Role> OTHER_CODE = Set.of(Role.KIND, Role.OTHER_CODE);
    private static final Comparator<Term> BY_START = Comparator.comparingInt(Term::start);

    private final NormalizedText prose;
    private final List<Term> terms;
    private final boolean hasCommonWord;

    Terms(NormalizedText prose) {
        this.prose = prose;
        terms = Vocabulary.termsIn(prose.text());
        // They would only stand between the terms that matter.
        hasCommonWord =
                terms.removeIf(term -> term.is(Role.COMMON) && term.roles().size() == 1);
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            if (term.is(Role.CODE)) {
                terms.set(i, qualified(i));
            } else if ((term.is(Role.PASSWORD) && isBeside(i, Role.ONCE))
                    || (term.is(Role.NUMBER) && (isBeside(i, Role.ONCE) || isBeside(i, Role.VERIFY)))) {
                terms.set(i, new Term(term.start(), term.end(), Set.of(Role.ONE_TIME)));
            }
        }
    }

    boolean isInWellKnownLanguage() {
        return hasCommonWord;
    }

    List<Term> all() {
        return terms;
    }

    /** The roles of the terms that begin in a stretch, as far as they speak for a code or against one. */
    Set<Role> rolesWithin(int from, int to) {
        return telling(within(from, to));
    }

    static Set<Role> telling(List<Term> terms) {
        Set<Role> roles = Term.rolesOf(terms);
        roles.removeIf(role -> !FOR_A_CODE.contains(role) && !AGAINST_A_CODE.contains(role));
        return roles;
    }

    /** Those that begin in a stretch. */
    List<Term> within(int from, int to) {
        return terms.subList(indexAt(from), indexAt(to));
    }

    /** Those that begin at most so far before a place, nearest first. */
    List<Term> before(int at, int reach) {
        List<Term> before = new ArrayList<>(within(at - reach, at));
        Collections.reverse(before);
        return before;
    }

    private int indexAt(int at) {
        int index = Collections.binarySearch(terms, new Term(at, at, Set.of()), BY_START);
        return index < 0 ? -index - 1 : index;
    }

    /** "Promo code", "code de suivi" and "old login code" name other codes; "login code" names ours. */
    private Term qualified(int index) {
        Term code = terms.get(index);
        Set<Role> left = neighbour(index, -1);
        Set<Role> right = neighbour(index, 1);
        boolean former = left.contains(Role.FORMER)
                || right.contains(Role.FORMER)
                || (left.contains(Role.PURPOSE) && neighbour(index - 1, -1).contains(Role.FORMER));
        if (former) {
            return new Term(code.start(), code.end(), OTHER_CODE);
        }
        if (left.contains(Role.PURPOSE) || (right.contains(Role.PURPOSE) && !left.contains(Role.KIND))) {
            return new Term(code.start(), code.end(), Set.of(Role.ONE_TIME));
        }
        return left.contains(Role.KIND)
                        || right.contains(Role.KIND)
                        || left.contains(Role.LABEL)
                        || right.contains(Role.LABEL)
                ? new Term(code.start(), code.end(), OTHER_CODE)
                : code;
    }

    private boolean isBeside(int index, Role role) {
        return neighbour(index, -1).contains(role) || neighbour(index, 1).contains(role);
    }

    private Set<Role> neighbour(int index, int step) {
        int other = index + step;
        if (other < 0 || other >= terms.size()) {
            return Set.of();
        }
        int from = terms.get(Math.min(index, other)).end();
        int to = terms.get(Math.max(index, other)).start();
        if (to - from > 1 || (to > from && " -'".indexOf(prose.at(from)) < 0)) {
            return Set.of();
        }
        return terms.get(other).is(Role.OF) && !terms.get(index).is(Role.OF)
                ? neighbour(other, step)
                : terms.get(other).roles();
    }
}
