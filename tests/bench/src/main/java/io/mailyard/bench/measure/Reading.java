package io.mailyard.bench.measure;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.load.SampleMail;
import io.mailyard.bench.load.Wrk;
import io.mailyard.bench.process.WorkFolder;
import io.mailyard.bench.server.Api;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Requests a second for single mails, each time another of a mailbox's first thousand. */
final class Reading {
    private static final int MOST_MAILS = 1_000;
    private static final int PAGE = 50;

    private final Mailyard mailyard;
    private final Sizes sizes;
    private final WorkFolder place;
    private final List<String> paths = new ArrayList<>();

    /** Stores the mails that are to be read. */
    Reading(Mailyard mailyard, Storing storing, SampleMail mail, Sizes sizes, WorkFolder place)
            throws IOException, InterruptedException {
        this.mailyard = mailyard;
        this.sizes = sizes;
        this.place = place;
        String name = "read-" + mail.name().toLowerCase(Locale.ROOT);
        int mails = Math.min(MOST_MAILS, sizes.mailboxes());
        storing.timed(List.of(name), () -> storing.source().send(new Load(10, mail, false), name, mails));
        for (int offset = 0; offset < mails; offset += PAGE) {
            mailyard.api()
                    .get(Api.inbox(name) + "/emails?limit=" + PAGE + "&offset=" + offset)
                    .path("emails")
                    .forEach(email -> paths.add("/v1/email/" + email.path("id").asText()));
        }
    }

    double rate() throws IOException, InterruptedException {
        return Wrk.rate(mailyard.api().origin(), mailyard.api().token(), paths, sizes.run(), place);
    }
}
