package io.mailyard.mime.words;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A word or phrase of the vocabulary, where it stands in a text. */
public record Term(int start, int end, Set<Role> roles) {
    public boolean is(Role role) {
        return roles.contains(role);
    }

    public boolean namesCode() {
        return is(Role.ONE_TIME) || is(Role.CODE);
    }

    public boolean namesOtherNumber() {
        return is(Role.KIND) || is(Role.LABEL);
    }

    public static Set<Role> rolesOf(List<Term> terms) {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        terms.forEach(term -> roles.addAll(term.roles));
        return roles;
    }
}
