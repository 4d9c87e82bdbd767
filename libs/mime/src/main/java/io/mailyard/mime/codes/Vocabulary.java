package io.mailyard.mime.codes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The terms of vocabulary.txt, in a trie. A search takes no more steps at a character than the longest term has. */
final class Vocabulary {
    /** Shorter words turn into words of other languages when they lose their accents. */
    private static final int SHORTEST_UNACCENTED = 5;

    static final Vocabulary ALL = new Vocabulary(EnumSet.allOf(Role.class));
    /** The few terms that decide whether a mail is read at all. */
    static final Vocabulary CUES = new Vocabulary(EnumSet.of(Role.ONE_TIME, Role.CODE, Role.VERB, Role.PURPOSE));

    private static final class Node {
        char[] keys = {};
        Node[] children = {};
        final Set<Role> asWord = EnumSet.noneOf(Role.class);
        final Set<Role> asStem = EnumSet.noneOf(Role.class);

        @Nullable
        Node child(char key) {
            int index = Arrays.binarySearch(keys, key);
            return index < 0 ? null : children[index];
        }

        Node grow(char key) {
            int index = Arrays.binarySearch(keys, key);
            if (index < 0) {
                index = -index - 1;
                keys = new StringBuilder()
                        .append(keys)
                        .insert(index, key)
                        .toString()
                        .toCharArray();
                List<Node> more = new ArrayList<>(Arrays.asList(children));
                more.add(index, new Node());
                children = more.toArray(Node[]::new);
            }
            return children[index];
        }
    }

    private final @Nullable Node[] byFirstChar = new Node[Character.MAX_VALUE + 1];

    private Vocabulary(Set<Role> wanted) {
        Role role = Role.ONE_TIME;
        for (String line : read().lines().toList()) {
            if (line.startsWith("[")) {
                role = Role.valueOf(line.substring(1, line.length() - 1).toUpperCase(Locale.ROOT));
            } else if (!line.isBlank() && !line.startsWith("#") && wanted.contains(role)) {
                for (String term : line.substring(line.indexOf(':') + 1).split(",", -1)) {
                    add(term.strip(), role);
                    if (term.strip().length() >= SHORTEST_UNACCENTED) {
                        add(unaccented(term.strip()), role);
                    }
                }
            }
        }
    }

    /** The longest term at each place, none overlapping. */
    List<Term> find(String text) {
        List<Term> terms = new ArrayList<>();
        for (Term term = next(text, 0); term != null; term = next(text, term.end())) {
            terms.add(term);
        }
        return terms;
    }

    private @Nullable Term next(String text, int from) {
        boolean afterLetter = false;
        for (int at = from; at < text.length(); at++) {
            boolean letter = CharacterFolding.inWord(text.charAt(at));
            Term term = letter && afterLetter ? null : longestAt(text, at);
            if (term != null) {
                return term;
            }
            afterLetter = letter;
        }
        return null;
    }

    private @Nullable Term longestAt(String text, int start) {
        Term longest = null;
        Node node = byFirstChar[key(text.charAt(start))];
        for (int end = start + 1; node != null; end++) {
            if (!node.asWord.isEmpty() && wordEnd(text, end) == end) {
                longest = new Term(start, end, node.asWord);
            } else if (!node.asStem.isEmpty()) {
                longest = new Term(start, wordEnd(text, end), node.asStem);
            }
            node = end < text.length() ? node.child(key(text.charAt(end))) : null;
        }
        return longest;
    }

    private static int wordEnd(String text, int from) {
        int end = from;
        while (end < text.length()
                && CharacterFolding.inWord(text.charAt(end - 1))
                && CharacterFolding.inWord(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private void add(String term, Role role) {
        boolean stem = term.endsWith("*");
        char first = key(term.charAt(0));
        Node node = Objects.requireNonNullElseGet(byFirstChar[first], Node::new);
        byFirstChar[first] = node;
        for (int at = 1; at < term.length() - (stem ? 1 : 0); at++) {
            node = node.grow(key(term.charAt(at)));
        }
        node.asWord.add(role);
        if (stem) {
            node.asStem.add(role);
        }
    }

    /** "Sign-in" and "sign in" are one term. */
    private static char key(char c) {
        char folded = CharacterFolding.folded(c);
        return folded == '-' ? ' ' : folded;
    }

    private static String unaccented(String term) {
        String bare = Normalizer.normalize(term, Normalizer.Form.NFD).replaceAll("[\\u0300-\\u036f]", "");
        return Normalizer.normalize(bare, Normalizer.Form.NFC);
    }

    private static String read() {
        try (InputStream file = Vocabulary.class.getResourceAsStream("vocabulary.txt")) {
            return new String(Objects.requireNonNull(file, "vocabulary.txt").readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
