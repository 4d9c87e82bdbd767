package io.mailyard.mailbox.intake;

import io.mailyard.proto.mail.AcceptedMail;
import java.util.ArrayList;
import java.util.List;

/**
 * The polls that wait to be stored. The connector polls ahead, so under a steady trickle each poll holds a mail or
 * two. Stored one after another, they would queue; gathered, they are one batch.
 */
final class Gathering {
    /** Enough for a full batch of small mail, and little memory. */
    private static final long MOST_BYTES = 1 << 20;

    record Poll(List<AcceptedMail> mails, Runnable acknowledge) {}

    private final List<Poll> polls = new ArrayList<>();

    /** False when no more should be added until these are stored. */
    synchronized boolean add(Poll poll) {
        polls.add(poll);
        return polls.stream()
                        .flatMap(each -> each.mails().stream())
                        .mapToLong(mail -> Math.max(mail.getSize(), 1 << 10))
                        .sum()
                < MOST_BYTES;
    }

    /** They stay until they are {@link #stored}, so that a failure loses none. */
    synchronized List<Poll> waiting() {
        return List.copyOf(polls);
    }

    /** Takes what {@link #waiting} gave, and lets its offsets be committed, oldest first. */
    void stored(List<Poll> done) {
        synchronized (this) {
            polls.subList(0, done.size()).clear();
        }
        done.forEach(poll -> poll.acknowledge().run());
    }
}
