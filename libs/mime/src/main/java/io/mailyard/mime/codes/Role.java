package io.mailyard.mime.codes;

/** What a word of the vocabulary says about the numbers near it. Each is a section of vocabulary.txt. */
enum Role {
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
    /** What mail says about such codes: "do not share". */
    ADVICE,
    /** Names another number. Beside a {@link #CODE} it names another code: "postal". */
    KIND,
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
    NUMBER
}
