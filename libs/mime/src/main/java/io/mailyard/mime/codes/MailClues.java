package io.mailyard.mime.codes;

import io.mailyard.mime.words.CharacterFolding;
import io.mailyard.mime.words.Clues;
import io.mailyard.mime.words.Role;
import io.mailyard.mime.words.Term;
import java.util.Collections;
import java.util.Set;

/** What a whole mail says about whether it brings a one-time code. */
final class MailClues {
    private static final String SILENT = "mail is in a well-known language, and says nothing of signing in";

    /** With any of these, a token is no code merely because it is set apart. */
    static final Set<String> AGAINST_PLACE = Set.of(
            "mail is long",
            "mail has a price",
            "mail has a percentage",
            "mail has topic",
            "mail has other_code",
            SILENT);

    private static final Set<Role> SIGNING_IN = Set.of(
            Role.ONE_TIME, Role.CODE, Role.VERB, Role.PURPOSE, Role.CONFIRM, Role.PASSWORD, Role.SECRECY, Role.MINUTES);
    private static final int SHORT = 200;
    private static final int LONG = 900;
    private static final int VERY_LONG = 2500;
    private static final Set<String> USUAL_MINUTES = Set.of("2", "3", "5", "10", "15", "20", "30");

    private MailClues() {}

    static Clues of(NormalizedText prose, Terms terms, int subjectEnd) {
        int length = prose.text().length();
        Clues clues = new Clues()
                .add("always")
                .addRoles("subject", terms.rolesWithin(0, subjectEnd))
                .addRoles("mail", terms.rolesWithin(0, length))
                .addIf(length < SHORT, "mail is short")
                .addIf(length > LONG, "mail is long")
                .addIf(length > VERY_LONG, "mail is very long");
        Set<Role> roles = Term.rolesOf(terms.all());
        clues.addIf(terms.isInWellKnownLanguage() && Collections.disjoint(roles, SIGNING_IN), SILENT);
        for (int at = 0; at < length; at++) {
            if (CharacterFolding.isDigit(prose.at(at))) {
                int start = at;
                while (CharacterFolding.isDigit(prose.at(at))) {
                    at++;
                }
                addFigure(clues, prose, start, at);
            }
        }
        return clues;
    }

    /** Prices, dates and a code's life in minutes look alike in every language. */
    private static void addFigure(Clues clues, NormalizedText prose, int start, int end) {
        char before = prose.at(start - 1);
        char after = prose.at(end);
        boolean follows = CharacterFolding.isDigit(prose.at(start - 2));
        boolean goesOn = CharacterFolding.isDigit(prose.at(end + 1));
        if (after == '%' || before == '%' || (after == ' ' && prose.at(end + 1) == '%')) {
            clues.add("mail has a percentage");
        } else if (isCurrency(before) || isCurrency(after) || isCurrency(prose.at(end + 1))) {
            clues.add("mail has a price");
        } else if (end - start == 2 && follows && !goesOn && (before == '.' || before == ',')) {
            clues.add("mail has a price");
        } else if (end - start == 2 && follows && before == ':') {
            clues.add("mail has a time of day");
        } else if (end - start <= 2 && follows && goesOn && before == after && "./-".indexOf(before) >= 0) {
            clues.add("mail has a date");
        } else if (end - start <= 2 && !follows && !goesOn) {
            clues.add(
                    USUAL_MINUTES.contains(prose.text().substring(start, end))
                            ? "mail has 5, 10 or the like"
                            : "mail has another small number");
        }
    }

    private static boolean isCurrency(char c) {
        return Character.getType(c) == Character.CURRENCY_SYMBOL;
    }
}
