package io.mailyard.mime.codes;

/** How a token is spelt, whatever stands around it. */
enum CodeShape {
    SIX_DIGITS,
    DIGITS,
    /** Letters and digits in no order: K7Q2XP. */
    MIXED,
    /** Letters that nobody could pronounce: XKQZT. */
    LETTERS,
    /** Digits that could be a year, a date or a phone number. */
    DOUBTFUL_DIGITS,
    /** Letters that could be a word, a name or a coupon: SPRING20. */
    WORD;

    boolean isDoubtful() {
        return this == DOUBTFUL_DIGITS || this == WORD;
    }

    boolean isPlainNumber() {
        return this == SIX_DIGITS || this == DIGITS;
    }
}
