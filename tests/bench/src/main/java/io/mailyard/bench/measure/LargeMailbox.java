package io.mailyard.bench.measure;

import io.mailyard.bench.load.ImapClient;
import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Api;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;

/** What IMAP and a change of retention cost on a mailbox with much mail. Each run fills a new one. */
public record LargeMailbox(Mailyard mailyard, Sizes sizes, Figures figures) {
    /** So few that the copies of a mail do not share their content. */
    private static final int COPIES = 50;

    private static final int SENDERS = 4;

    public void measure() throws IOException, InterruptedException {
        for (int run = 0; run < sizes.runs(); run++) {
            String name = "large" + run;
            fill(name, 2 * sizes.many());
            imap(name);
            shortenRetention(name);
        }
    }

    private void fill(String name, int mails) throws IOException, InterruptedException {
        mailyard.prepare(List.of(name));
        List<String> tagged =
                IntStream.range(0, COPIES).mapToObj(tag -> name + "+" + tag).toList();
        BoundedWait.sideBySide(SENDERS, sender -> {
            try (SmtpClient client = new SmtpClient(mailyard.smtpPort())) {
                for (int i = sender; i < mails / COPIES; i += SENDERS) {
                    client.send(tagged, "Old");
                }
            }
        });
        BoundedWait.until(() -> mailyard.count(List.of(name)) == mails, "The last mail");
        mailyard.awaitIndexed();
    }

    private void imap(String name) throws IOException, InterruptedException {
        String address = SmtpClient.address(name);
        String key = mailyard.api()
                .post("/v1/me/mailboxes/" + address + "/keys", new Api.NewKey("bench"))
                .path("token")
                .asText();
        try (ImapClient imap = new ImapClient(mailyard.imapPort(), address, key);
                SmtpClient smtp = new SmtpClient(mailyard.smtpPort())) {
            figures.add(Measure.IMAP_FIRST_SELECT, Column.WARM, imap.run("SELECT INBOX"));
            figures.add(Measure.IMAP_SELECT, Column.WARM, imap.run("SELECT INBOX"));
            figures.add(Measure.IMAP_FLAGS, Column.WARM, imap.run("FETCH 1:* (FLAGS)"));
            imap.say("a IDLE");
            imap.readUntil("+");
            long[] nanos = new long[Math.max(1, sizes.singles() / 10)];
            for (int i = 0; i < nanos.length; i++) {
                long began = System.nanoTime();
                smtp.send(name, "New");
                imap.readUntil("* ");
                nanos[i] = System.nanoTime() - began;
            }
            figures.add(Measure.IMAP_NEW_MAIL, Column.WARM, new Times(nanos).median());
        }
    }

    /** The other mail is for the same account, whose writers the change must hold. */
    private void shortenRetention(String name) throws IOException, InterruptedException {
        double goal = mailyard.metric(Expiry.REMOVED) + 2 * sizes.many();
        FutureTask<Double> change = new FutureTask<>(() -> {
            long began = System.nanoTime();
            mailyard.api().patch("/v1/me/mailboxes/" + SmtpClient.address(name), new Api.Retention(1L));
            return (System.nanoTime() - began) / 1e6;
        });
        DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        WakeUp.of(mailyard, 1);
        new Thread(change, "shortening").start();
        BoundedWait.until(
                () -> {
                    others.accept(WakeUp.of(mailyard, Math.max(1, sizes.singles() / 4))
                            .slowest());
                    return mailyard.metric(Expiry.REMOVED) >= goal;
                },
                "The removal of expired mail");
        figures.add(Measure.RETENTION_CHANGE, Column.WARM, BoundedWait.await(change, "The change of retention"));
        figures.add(Measure.RETENTION_STALL, Column.WARM, others.getMax());
    }
}
