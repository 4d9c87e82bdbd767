package io.mailyard.bench.measure;

import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Api;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;
import java.util.List;

/** Many clients read one large HTML mail at the same moment. It fails unless each gets the mail. */
public record ManyReaders(Mailyard mailyard, Sizes sizes, Figures figures) {
    private static final String NAME = "popular";
    private static final int BYTES = 470_000;

    public void measure() throws IOException, InterruptedException {
        StringBuilder mail = new StringBuilder("Content-Type: text/html\r\n\r\n<table>\r\n");
        for (int row = 0; mail.length() < BYTES; row++) {
            mail.append("<tr><td><a href=\"https://client.test/" + row + "\">Offer " + row
                    + "</a></td><td>New this week</td></tr>\r\n");
        }
        mailyard.prepare(List.of(NAME));
        try (SmtpClient client = new SmtpClient(mailyard.smtpPort())) {
            client.sendRaw(List.of(NAME), mail.toString());
        }
        String path = "/v1/email/"
                + mailyard.api().get(Api.inbox(NAME)).at("/emails/0/id").asText();
        for (int run = 0; run < sizes.runs(); run++) {
            long began = System.nanoTime();
            BoundedWait.sideBySide(
                    sizes.mailboxes() * 3 / 10, reader -> mailyard.api().text(path));
            figures.add(Measure.MANY_READERS, Column.WARM, (System.nanoTime() - began) / 1e6);
        }
    }
}
