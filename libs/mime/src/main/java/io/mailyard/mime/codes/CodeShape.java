package io.mailyard.mime.codes;

/** How much a token looks like a one-time code, whatever stands around it. */
enum CodeShape {
    SIX_DIGITS(2),
    DIGITS(1),
    /** Letters and digits in no order: K7Q2XP. */
    MIXED(1),
    /** Letters that nobody could pronounce: XKQZT. */
    LETTERS(0),
    /** Digits that could be a year, a date or a phone number. */
    DOUBTFUL_DIGITS(-1),
    /** Letters that could be a word, a name or a coupon: SPRING20. */
    WORD(-3);

    final int points;

    CodeShape(int points) {
        this.points = points;
    }

    boolean isDoubtful() {
        return points < 0;
    }

    boolean isPlainNumber() {
        return this == SIX_DIGITS || this == DIGITS;
    }
}
