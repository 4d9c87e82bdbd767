package io.mailyard.mime.words;

import java.util.Locale;

/** What a word of the vocabulary says about the numbers and links near it. The lines of vocabulary.txt name them. */
public enum Role {
    /** Names a one-time code and nothing else: "OTP". */
    ONE_TIME,
    /** Names a code of any kind: "code", "PIN". */
    CODE,
    /** Points a code out to the reader: "your". */
    POINTER,
    /** Asks for something to be typed: "enter". */
    VERB,
    /** What one-time codes are for. Beside a {@link #CODE} it makes a {@link #ONE_TIME}: "login". */
    PURPOSE,
    /** Beside a {@link #PASSWORD} it makes a {@link #ONE_TIME}: "single-use". */
    ONCE,
    /** The usual life of a code: "minutes". */
    MINUTES,
    /** "Do not share". */
    SECRECY,
    /** Names another number. Beside a {@link #CODE} it names another code: "postal". */
    KIND,
    /** Never in the file. It is what a {@link #CODE} becomes beside a {@link #KIND}: "promo code". */
    OTHER_CODE,
    /** Beside a {@link #CODE}, names one that no longer works: "previous". */
    FORMER,
    /** Names another number, but may have a one-time code of its own: "phone". */
    LABEL,
    /** A matter that has codes of its own: "discount", "flight". */
    TOPIC,
    /** Makes the number before it a quantity: "euros". */
    UNIT,
    /** Ties a name to its value: "is". */
    COPULA,
    /** Ties two nouns: "de". */
    OF,
    /** May stand between a label and its value: "number". */
    NUMBER,
    /** Proves that an address is the reader's: "verify", "activate". */
    VERIFY,
    /** Says yes to an address, but also to an order: "confirm". */
    CONFIRM,
    /** Gets an account back: "reset", "recover". */
    RESET,
    /** "Password". */
    PASSWORD,
    /** "Sign in". */
    LOGIN,
    /** "Invitation", "join". */
    INVITE,
    /** Something else that only this reader can do behind a link: "pay", "download". */
    TASK,
    /** Says that something works for a short time or once: "expires". */
    EXPIRY,
    /** Speaks to someone who did not ask for the mail: "wasn't you". */
    DISOWN,
    /** Shows that a link after a {@link #DISOWN} is not for that reader: "ignore", "otherwise". */
    IGNORE,
    /** What such a reader may do with a link: "decline", "report". */
    REFUSE,
    /** Labels the links that any mail has: "help", "privacy". */
    FOOTER,
    /** "Unsubscribe". */
    UNSUBSCRIBE,
    /** Shows that the mail is in a language whose other words are known well: "the". */
    COMMON,
    /** Marks mail that goes to many: "discount", "newsletter". */
    PROMOTION,
    /** "Link", "click". */
    LINK,
    /** What a link may verify: "email address". */
    ADDRESS,
    /** Turns a {@link #PASSWORD} into a sign-in that needs none: "without". */
    WITHOUT;

    private final String word = name().toLowerCase(Locale.ROOT);

    /** As the vocabulary and the clues spell it. */
    public String word() {
        return word;
    }
}
