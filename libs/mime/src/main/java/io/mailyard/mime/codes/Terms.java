package io.mailyard.mime.codes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The terms of one text, in order, with each word for "code" settled by its neighbours. */
final class Terms {
    private static final Comparator<Term> BY_START = Comparator.comparingInt(Term::start);

    private final NormalizedText prose;
    private final List<Term> terms;

    Terms(NormalizedText prose) {
        this.prose = prose;
        terms = Vocabulary.ALL.find(prose.text());
        for (int i = 0; i < terms.size(); i++) {
            if (terms.get(i).is(Role.CODE)) {
                terms.set(i, qualified(i));
            }
        }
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
            return new Term(code.start(), code.end(), Set.of(Role.KIND));
        }
        if (left.contains(Role.PURPOSE) || (right.contains(Role.PURPOSE) && !left.contains(Role.KIND))) {
            return new Term(code.start(), code.end(), Set.of(Role.ONE_TIME));
        }
        return left.contains(Role.KIND) || right.contains(Role.KIND)
                ? new Term(code.start(), code.end(), Set.of(Role.KIND))
                : code;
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
