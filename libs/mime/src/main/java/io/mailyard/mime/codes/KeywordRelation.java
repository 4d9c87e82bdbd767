package io.mailyard.mime.codes;

/** How a candidate is tied to the word that names it. */
enum KeywordRelation {
    /** "Your code is 482913", "482913 is your code". */
    STATED,
    /** On a line of its own, near the name. */
    DISPLAYED,
    /** Somewhere in the name's sentence, or put forward in the next one. */
    MENTIONED
}
