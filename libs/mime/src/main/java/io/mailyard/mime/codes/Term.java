package io.mailyard.mime.codes;

import java.util.Set;

/** A word or phrase of the vocabulary, where it stands in a text. */
record Term(int start, int end, Set<Role> roles) {
    boolean is(Role role) {
        return roles.contains(role);
    }

    boolean namesCode() {
        return is(Role.ONE_TIME) || is(Role.CODE);
    }

    boolean namesOtherNumber() {
        return is(Role.KIND) || is(Role.LABEL);
    }
}
