package io.mailyard.bench.report;

/** Whose figure it is. */
public enum Column {
    FIRST_MINUTE("First minute"),
    WARM("Warm"),
    POSTFIX("Postfix"),
    MAILPIT("Mailpit"),
    EARLIER_FIRST_MINUTE("Earlier, first minute"),
    EARLIER_WARM("Earlier, warm");

    final String title;

    Column(String title) {
        this.title = title;
    }

    /** The same figure of the build that this one is compared with. */
    Column earlier() {
        return this == FIRST_MINUTE ? EARLIER_FIRST_MINUTE : this == WARM ? EARLIER_WARM : this;
    }
}
