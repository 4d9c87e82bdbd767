package io.mailyard.mime.words;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Terms by their characters. A search takes no more steps than the longest term has. */
final class TermTrie {
    private static final Set<Role> NONE = EnumSet.noneOf(Role.class);

    private static final class Node {
        char[] keys = {};
        Node[] children = {};
        // Most nodes end no term.
        Set<Role> asWord = NONE;
        Set<Role> asStem = NONE;

        @Nullable
        Node child(char key) {
            // The keys are few, and those of ASCII come first, so this beats a binary search.
            for (int index = 0; index < keys.length && keys[index] <= key; index++) {
                if (keys[index] == key) {
                    return children[index];
                }
            }
            return null;
        }

        Node grow(char key) {
            int index = Arrays.binarySearch(keys, key);
            if (index < 0) {
                index = -index - 1;
                keys = Arrays.copyOf(keys, keys.length + 1);
                children = Arrays.copyOf(children, keys.length);
                System.arraycopy(keys, index, keys, index + 1, keys.length - index - 1);
                System.arraycopy(children, index, children, index + 1, keys.length - index - 1);
                keys[index] = key;
                children[index] = new Node();
            }
            return children[index];
        }
    }

    private final @Nullable Node[] byFirstChar = new Node[Character.MAX_VALUE + 1];

    /** A stem matches a word with any ending. */
    void add(String term, boolean stem, Set<Role> roles) {
        char first = key(term.charAt(0));
        Node node = Objects.requireNonNullElseGet(byFirstChar[first], Node::new);
        byFirstChar[first] = node;
        for (int at = 1; at < term.length(); at++) {
            char key = key(term.charAt(at));
            node = key == CharacterFolding.IGNORED ? node : node.grow(key);
        }
        node.asWord = union(node.asWord, roles);
        if (stem) {
            node.asStem = union(node.asStem, roles);
        }
    }

    private static Set<Role> union(Set<Role> some, Set<Role> more) {
        Set<Role> all = EnumSet.copyOf(some);
        all.addAll(more);
        return all;
    }

    /** The longest term that begins here. One that is a stem ends where the stem does, within its word. */
    @Nullable
    Term longestAt(char[] text, int start) {
        Term longest = null;
        Node node = byFirstChar[key(text[start])];
        for (int end = start + 1; node != null; end++) {
            if (!node.asWord.isEmpty() && !isWithinWord(text, end)) {
                longest = new Term(start, end, node.asWord);
            } else if (!node.asStem.isEmpty()) {
                longest = new Term(start, end, node.asStem);
            }
            node = end < text.length ? node.child(key(text[end])) : null;
        }
        return longest;
    }

    static boolean isWithinWord(char[] text, int at) {
        return at < text.length && CharacterFolding.inWord(text[at - 1]) && CharacterFolding.inWord(text[at]);
    }

    /** "Sign-in" and "sign in" are one term. */
    private static char key(char c) {
        char folded = CharacterFolding.folded(c);
        return folded == '-' ? ' ' : folded;
    }
}
