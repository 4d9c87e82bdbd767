package io.mailyard.bench.server;

import java.io.IOException;
import java.util.List;

/** A mail server under load. Mailboxes go by their local part. */
public interface Server extends AutoCloseable {
    String ONE = "one";

    /** Each has its number in front. */
    String MANY = "of-many";

    String name();

    int smtpPort();

    /** Before a run, and outside its time. */
    void prepare(List<String> mailboxes) throws IOException, InterruptedException;

    /** Returns once all mail that was accepted can be read. The run's mailboxes should then hold so many. */
    void awaitStored(long expected) throws IOException, InterruptedException;

    long count(List<String> mailboxes) throws IOException, InterruptedException;

    @Override
    void close() throws IOException;
}
