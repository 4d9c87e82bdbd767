package io.mailyard.mime.codes;

import io.mailyard.mime.words.CharacterFolding;
import io.mailyard.mime.words.Clues;
import io.mailyard.mime.words.Role;
import io.mailyard.mime.words.Term;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What one candidate's spelling, its place and the words near it say. */
final class CandidateClues {
    static final String UNNAMED = "is neither named nor alone";

    private static final String STATED = "is stated";
    static final String ALONE = "stands alone and looks random";

    static final String CALLED_ONE_TIME = "is directly called a one-time code";
    static final String CALLED_CODE = "is directly called a code";

    private static final Set<Role> JOINING = Set.of(Role.COPULA, Role.POINTER, Role.OF, Role.PURPOSE);
    static final String POSTCODE = "stands where a postcode does";
    private static final int CLOSE = 24;
    private static final Pattern STREET = Pattern.compile(", \\d++ \\p{Lu}[^:]*+$");
    private static final int SENTENCE_ABOVE = 160;
    private static final String OPENERS = "*\"'«“„「【[";
    private static final Pattern TWO_GROUPS = Pattern.compile("[A-Z\\d]{3}-[A-Z\\d]{3}|[A-Z\\d]{4}-[A-Z\\d]{4}");
    private static final Pattern LETTERS_THEN_DIGITS = Pattern.compile("\\p{Alpha}++-?\\d{3,}+[\\d-]*+");

    private final NormalizedText prose;
    private final Terms terms;
    private final CandidateContext around;
    private final Candidate candidate;
    private final Clues clues = new Clues();

    private CandidateClues(NormalizedText prose, Terms terms, CandidateContext around) {
        this.prose = prose;
        this.terms = terms;
        this.around = around;
        candidate = around.candidate();
    }

    /** A name that stands before {@code earlier} may have been meant for the candidate that ends there. */
    static Clues of(NormalizedText prose, Terms terms, CandidateContext around, int earlier) {
        CandidateClues reading = new CandidateClues(prose, terms, around);
        reading.name(earlier);
        reading.spelling();
        reading.place();
        reading.words(earlier);
        return reading.clues;
    }

    private void spelling() {
        String value = candidate.value();
        boolean digits = value.chars().allMatch(Character::isDigit);
        boolean grouped = candidate.end() - candidate.start() > value.length() || value.contains("-");
        // One code of four digits in fifty looks like a year.
        boolean year = digits
                && value.length() == 4
                && clues.names().contains(STATED)
                && (around.isPutForward() || prose.startsLine(candidate.start()));
        clues.add("spelt as " + lower(year ? CodeShape.DIGITS : candidate.shape()))
                .addIf(digits && value.length() > 6, "has more than six digits")
                .addIf(digits && value.length() == 4, "has four digits")
                .addIf(digits && value.endsWith("00") && !value.startsWith("0"), "is round")
                .addIf(value.length() > 9, "is long")
                .addIf(candidate.shape() == CodeShape.LETTERS && value.length() < 6, "is only a few letters")
                .addIf(TWO_GROUPS.matcher(value).matches() && !digits, "is two even groups of capitals")
                .addIf(candidate.end() - candidate.start() >= 2 * value.length() - 1, "is spread out")
                .addIf(
                        grouped && !candidate.shape().isDoubtful(),
                        digits ? "is digits in groups" : "is letters in groups")
                .addIf(LETTERS_THEN_DIGITS.matcher(value).matches(), "is letters, then digits");
    }

    private void place() {
        int start = candidate.start();
        int end = candidate.end();
        boolean spaced = prose.at(end) == ' ';
        clues.addIf(around.standsAlone(), "stands alone")
                .addIf(around.standsAlone() && !candidate.shape().isDoubtful(), ALONE)
                .addIf(around.isPutForward(), "follows a colon or 'is'")
                .addIf(!around.standsAlone() && prose.startsLine(start), "starts a line")
                .addIf(!around.standsAlone() && prose.endsLine(end), "ends a line")
                .addIf(!prose.endsLine(end) && prose.sentenceEnd(end) == end, "ends a sentence")
                .addIf(OPENERS.indexOf(prose.at(start - 1)) >= 0, "is quoted")
                .addIf(prose.at(end) == ')' || prose.at(start - 1) == '(', "is in parentheses")
                .addIf(spaced && Character.isUpperCase(prose.at(end + 1)), "comes before a capital")
                .addIf(spaced && Character.isLowerCase(prose.at(end + 1)), "comes before a small letter")
                .addIf(
                        prose.at(start - 1) == ' ' && Character.isUpperCase(prose.at(start - 2)),
                        "follows an abbreviation")
                .addIf(prose.text().indexOf('\n', end) < 0 && start > SENTENCE_ABOVE, "is on the last line")
                .addIf(isAfterTown(start) || isBelowStreet(start), POSTCODE);
    }

    private boolean isBelowStreet(int start) {
        String above = prose.text().substring(prose.sentenceStart(Math.max(0, start - 1)), start);
        return candidate.value().length() == 5
                && above.endsWith("\n")
                && STREET.matcher(above).find();
    }

    private boolean isAfterTown(int start) {
        int word = start - 1;
        while (start - word < CLOSE && CharacterFolding.inWord(prose.at(word - 1))) {
            word--;
        }
        return prose.at(start - 1) == ' '
                && prose.at(word - 2) == ','
                && !Character.isLowerCase(prose.at(word))
                && terms.within(word, start).isEmpty();
    }

    private void words(int earlier) {
        int start = candidate.start();
        int end = candidate.end();
        // A number that opens a line goes on from the line above.
        int leadEnd = prose.startsLine(start) ? Math.max(0, prose.ornamentsBefore(start) - 1) : start;
        int sentence =
                Math.min(start, Math.max(earlier, prose.sentenceStart(Math.max(0, prose.ornamentsBefore(leadEnd)))));
        int sentenceEnd = prose.sentenceEnd(end);
        Set<Role> above = terms.rolesWithin(Math.min(sentence, Math.max(earlier, sentence - SENTENCE_ABOVE)), sentence);
        clues.addRoles("its lead", terms.rolesWithin(sentence, start))
                .addRoles("the rest of its sentence", terms.rolesWithin(end, sentenceEnd))
                .addRoles("the text above", above)
                .addRoles("the text below", terms.rolesWithin(sentenceEnd, sentenceEnd + SENTENCE_ABOVE))
                .addIf(
                        around.isPutForward() && (above.contains(Role.ONE_TIME) || above.contains(Role.CODE)),
                        "is put forward after a sentence that names a code");
        sentence(terms.rolesWithin(sentence, sentenceEnd));
        around.before().stream()
                .filter(term -> !term.is(Role.COPULA) && !term.is(Role.OF) && !term.is(Role.POINTER))
                .findFirst()
                .filter(term -> start - term.end() <= CLOSE && term.start() >= sentence)
                .ifPresent(term -> clues.addRoles("the term before", Terms.telling(List.of(term))));
        around.after().stream()
                .findFirst()
                .filter(term -> term.start() - end <= 1 && term.start() < sentenceEnd)
                .ifPresent(term -> clues.addRoles("the term after", Terms.telling(List.of(term))));
    }

    private void sentence(Set<Role> roles) {
        boolean secret = roles.contains(Role.PASSWORD) || roles.contains(Role.NUMBER) || roles.contains(Role.CODE);
        boolean oneTime = roles.contains(Role.ONE_TIME) || (roles.contains(Role.ONCE) && secret);
        boolean named = oneTime || roles.contains(Role.CODE);
        boolean typed = roles.contains(Role.VERB);
        clues.addIf(oneTime, "its sentence names a one-time code")
                .addIf(named && typed, "its sentence asks to type a code")
                .addIf(
                        named && (roles.contains(Role.PURPOSE) || roles.contains(Role.CONFIRM)),
                        "its sentence gives a code and its purpose")
                .addIf(!named && !typed && !around.standsAlone(), UNNAMED);
    }

    private void name(int earlier) {
        around.before().stream().filter(Term::namesCode).findFirst().ifPresent(name -> {
            if (name.start() >= earlier) {
                around.tieToEarlier(name).ifPresent(tie -> named(name, tie));
            } else {
                clues.add("its name is nearer to another");
            }
        });
        around.after().stream()
                .filter(Term::namesCode)
                .findFirst()
                .ifPresent(name -> around.tieToLater(name).ifPresent(tie -> named(name, tie)));
    }

    private void named(Term name, KeywordRelation tie) {
        clues.add(lower(tie) + (name.is(Role.ONE_TIME) ? " as a one-time code" : " as a code"));
        boolean qualified = name.is(Role.CODE) && isQualified(name);
        boolean stated = tie != KeywordRelation.MENTIONED && !qualified;
        clues.addIf(qualified, "its name has an unknown qualifier")
                .addIf(stated, STATED)
                .addIf(
                        tie == KeywordRelation.STATED && stated && isDirect(name),
                        name.is(Role.ONE_TIME) ? CALLED_ONE_TIME : CALLED_CODE)
                .addIf(
                        stated && name.start() < candidate.start() && prose.isBlank(name.end(), candidate.start()),
                        "directly follows its name");
    }

    /** "Your code is 4821", "Code: 4821" and "4821 is your code", with no other word between. */
    private boolean isDirect(Term name) {
        boolean earlier = name.start() < candidate.start();
        int at = earlier ? name.end() : candidate.end();
        int end = earlier ? candidate.start() : name.start();
        boolean pointedOut = name.is(Role.ONE_TIME)
                || prose.startsLine(name.start())
                || CharacterFolding.inWord(prose.at(name.start() - 1))
                || terms.before(name.start(), CLOSE).stream()
                        .anyMatch(term -> term.is(Role.POINTER) || term.is(Role.VERB) || term.is(Role.LOGIN));
        for (Term between : terms.within(at, end)) {
            if (!prose.isBlank(at, between.start()) || Collections.disjoint(between.roles(), JOINING)) {
                return false;
            }
            at = between.end();
        }
        return pointedOut && (at > end || prose.isBlank(at, end) || !earlier);
    }

    /** No list holds every "colour code" and "código de materia", but they show by the word that goes with them. */
    private boolean isQualified(Term name) {
        List<Term> before = terms.before(name.start(), CLOSE);
        boolean known = !before.isEmpty() && name.start() - before.get(0).end() <= 1;
        List<Term> next = terms.within(name.end(), name.end() + 2);
        return (!known && CharacterFolding.inWord(prose.at(name.start() - 1)))
                || (!next.isEmpty() && next.get(0).is(Role.OF))
                || (next.isEmpty()
                        && Character.isLetter(prose.at(name.end() + 1))
                        && prose.at(name.end()) == ' '
                        && candidate.start() - name.end() <= CLOSE
                        && prose.has(':', name.end(), Math.max(name.end(), candidate.start())));
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
