package io.mailyard.mime.words;

import java.util.HashSet;
import java.util.Set;

/** What is known of one number or link, as short phrases such as "stands alone" or "subject has login". */
public final class Clues {

    private final Set<String> names = new HashSet<>();

    public Clues add(String name) {
        names.add(name);
        return this;
    }

    public Clues addIf(boolean holds, String name) {
        return holds ? add(name) : this;
    }

    /** One clue for each role that the terms of a place have. */
    public Clues addRoles(String place, Set<Role> roles) {
        roles.forEach(role -> add(place + " has " + role.word()));
        return this;
    }

    public Clues addAll(Clues more) {
        names.addAll(more.names);
        return this;
    }

    public Set<String> names() {
        return names;
    }
}
