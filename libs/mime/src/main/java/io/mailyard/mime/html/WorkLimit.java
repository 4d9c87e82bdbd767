package io.mailyard.mime.html;

/** An allowance of work, for steps whose cost a sender can multiply far beyond the size of the mail. */
final class WorkLimit {
    private long left;

    WorkLimit(long units) {
        left = units;
    }

    /** Returns whether the units were there to spend. */
    boolean spend(long units) {
        left -= units;
        return !isExhausted();
    }

    void exhaust() {
        left = -1;
    }

    boolean isExhausted() {
        return left < 0;
    }
}
