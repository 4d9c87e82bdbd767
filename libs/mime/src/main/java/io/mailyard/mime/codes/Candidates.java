package io.mailyard.mime.codes;

import io.mailyard.mime.words.CharacterFolding;
import java.util.ArrayList;
import java.util.List;

/** Cuts prose into tokens, and keeps those that are not a piece of a price, date, address or longer number. */
final class Candidates {
    private static final int MAX_CANDIDATES = 200;
    private static final int LONGEST_TOKEN = 32;
    private static final int LONGEST_SPACED_GROUP = 4;

    private final NormalizedText prose;

    private Candidates(NormalizedText prose) {
        this.prose = prose;
    }

    static List<Candidate> in(NormalizedText prose) {
        return new Candidates(prose).scan();
    }

    private List<Candidate> scan() {
        List<Candidate> found = new ArrayList<>();
        int at = 0;
        int length = prose.text().length();
        while (at < length && found.size() < MAX_CANDIDATES) {
            if (!CharacterFolding.inWord(prose.at(at))) {
                at++;
                continue;
            }
            int end = tokenEnd(at);
            if (end - at > 3
                    && end - at <= LONGEST_TOKEN
                    && isSpeltLikeCode(at, end)
                    && !continuesLeft(at, end)
                    && !continuesRight(end)) {
                Candidate.of(prose.text(), at, end).ifPresent(found::add);
            }
            at = end;
        }
        return found;
    }

    private int tokenEnd(int start) {
        int end = wordEnd(start);
        int last = start;
        for (int next = nextGroup(last, end); next > 0; next = nextGroup(last, end)) {
            last = next;
            end = wordEnd(next);
        }
        return end;
    }

    /** Where the token goes on after this group, or -1. */
    private int nextGroup(int start, int end) {
        boolean padded = prose.at(end) == ' ' && "-|".indexOf(prose.at(end + 1)) >= 0 && prose.at(end + 2) == ' ';
        int next = end + (padded ? 3 : 1);
        char gap = prose.at(end);
        if ((gap != ' ' && gap != '\n' && gap != '-') || !CharacterFolding.inWord(prose.at(next))) {
            return -1;
        }
        if (gap == '-') {
            // Tamil, Turkic and other languages hang a case ending on a number.
            return prose.at(next) < 0x80 ? next : -1;
        }
        if (!isCapitalOrDigit(prose.at(end - 1)) || !isCapitalOrDigit(prose.at(next))) {
            return -1;
        }
        int length = end - start;
        int nextEnd = wordEnd(next);
        // One character to a table cell, or to a block.
        if (length == 1 && nextEnd - next == 1) {
            return gap == ' ' || prose.at(nextEnd) == '\n' ? next : -1;
        }
        if (gap == '\n') {
            return -1;
        }
        if (digits(start, end) == length && digits(next, nextEnd) == nextEnd - next) {
            // "482913 10 minutes" is two numbers, and "030 482913" is one.
            boolean whole = length > LONGEST_SPACED_GROUP && (padded || nextEnd - next < 3);
            return whole ? -1 : next;
        }
        boolean halves = length == nextEnd - next && length > 2 && length <= LONGEST_SPACED_GROUP;
        return halves && digits(start, end) < length && digits(next, nextEnd) < length && digits(start, nextEnd) > 0
                ? next
                : -1;
    }

    /** Small letters alone are a word, unless they stand where only a value would. */
    private boolean isSpeltLikeCode(int start, int end) {
        boolean small = false;
        boolean capital = false;
        boolean digit = false;
        for (int at = start; at < end; at++) {
            char c = prose.at(at);
            if (c >= 0x80) {
                return false;
            }
            small |= c >= 'a' && c <= 'z';
            capital |= c >= 'A' && c <= 'Z';
            digit |= CharacterFolding.isDigit(c);
        }
        if (!small || digit) {
            return true;
        }
        return !capital
                && prose.endsLine(end)
                && (prose.startsLine(start) || prose.at(start - 2) == ':' || prose.has('-', start, end));
    }

    private boolean continuesLeft(int start, int end) {
        char before = prose.at(start - 1);
        char further = prose.at(start - 2);
        return switch (before) {
            case '#', '+', '/', '\\', '?', '&', '@', '%', '©' -> true;
            case '=' -> isInQuery(start - 1);
            case '.' -> CharacterFolding.inWord(further);
            case ',', ':', '\'' -> CharacterFolding.isDigit(further);
            // The end of a masked number, unless the marks are emphasis.
            case '*', '•', '_' -> prose.at(end) != before;
            case ' ' ->
                isCurrency(further)
                        || "#©№".indexOf(further) >= 0
                        || (further == ')'
                                && CharacterFolding.isDigit(prose.at(start - 3))
                                && prose.has('-', start, end));
            default -> isCurrency(before);
        };
    }

    /** "otp=482913" gives a code, but the query of an address with no scheme does not. */
    private boolean isInQuery(int equalsSign) {
        int at = equalsSign;
        while (equalsSign - at < LONGEST_TOKEN
                && (CharacterFolding.inWord(prose.at(at - 1)) || prose.at(at - 1) == '_')) {
            at--;
        }
        return "?&".indexOf(prose.at(at - 1)) >= 0;
    }

    private boolean continuesRight(int end) {
        char after = prose.at(end);
        char further = prose.at(end + 1);
        return switch (after) {
            case '%', '@', '/', '=' -> true;
            case '.' -> CharacterFolding.isDigit(further) || (further >= 'a' && further <= 'z');
            case ':', '_', '*' -> CharacterFolding.inWord(further);
            // Cents, but not the "10 minutes" that Chinese sets right after a comma.
            case ',' ->
                CharacterFolding.isDigit(further)
                        && CharacterFolding.isDigit(prose.at(end + 2))
                        && !Character.isLetter(prose.at(end + 3));
            case ' ' -> isCurrency(further) && !CharacterFolding.isDigit(prose.at(end + 2));
            default -> isCurrency(after);
        };
    }

    private int wordEnd(int start) {
        int end = start;
        while (CharacterFolding.inWord(prose.at(end))) {
            end++;
        }
        return end;
    }

    private int digits(int start, int end) {
        int count = 0;
        for (int at = start; at < end; at++) {
            count += CharacterFolding.isDigit(prose.at(at)) ? 1 : 0;
        }
        return count;
    }

    private static boolean isCapitalOrDigit(char c) {
        return CharacterFolding.isDigit(c) || (c >= 'A' && c <= 'Z');
    }

    private static boolean isCurrency(char c) {
        return Character.getType(c) == Character.CURRENCY_SYMBOL;
    }
}
