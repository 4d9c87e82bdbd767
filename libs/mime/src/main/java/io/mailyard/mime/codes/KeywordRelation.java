package io.mailyard.mime.codes;

/** How a candidate is tied to the word that names it. */
enum KeywordRelation {
    /** "Your code is 482913", "482913 is your code". */
    STATED(3),
    /** On a line of its own, near the name. */
    DISPLAYED(3),
    /** Somewhere in the name's sentence, or put forward in the next one. */
    MENTIONED(1);

    final int points;

    KeywordRelation(int points) {
        this.points = points;
    }
}
