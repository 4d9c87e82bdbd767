package io.mailyard.bench.report;

/** Whose figure it is. */
public enum Column {
    FIRST_MINUTE("First minute"),
    WARM("Warm"),
    POSTFIX("Postfix"),
    MAILDEV("MailDev");

    final String title;

    Column(String title) {
        this.title = title;
    }
}
