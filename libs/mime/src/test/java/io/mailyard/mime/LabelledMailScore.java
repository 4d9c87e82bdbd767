package io.mailyard.mime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Prints how the rules score on files of labelled mails, and each mail that they misread. */
final class LabelledMailScore {
    private LabelledMailScore() {}

    public static void main(String[] files) throws IOException {
        List<LabelledMail> mails = new ArrayList<>();
        for (String file : files) {
            mails.addAll(LabelledMail.in(Path.of(file)));
        }
        for (LabelledMail mail : mails) {
            report(mail, "code", mail.code(), mail.foundCode());
            report(mail, "link", mail.link(), mail.foundLink());
        }
        score(
                "codes found",
                mails,
                mail -> !mail.code().equals("-"),
                mail -> mail.foundCode().equals(mail.code()));
        score(
                "false codes",
                mails,
                mail -> mail.code().equals("-"),
                mail -> !mail.foundCode().equals("-"));
        score(
                "links found",
                mails,
                mail -> !mail.link().equals("-"),
                mail -> url(mail.foundLink()).equals(url(mail.link())));
        score(
                "and their kind",
                mails,
                mail -> !mail.link().equals("-"),
                mail -> mail.foundLink().equals(mail.link()));
        score(
                "false links",
                mails,
                mail -> mail.link().equals("-"),
                mail -> !mail.foundLink().equals("-"));
    }

    private static void report(LabelledMail mail, String what, String labelled, String found) {
        if (!found.equals(labelled)) {
            System.out.printf(
                    "%s ¦ %s ¦ %s ¦ %s: %s, not %s%n",
                    mail.file(), mail.language(), mail.subject(), what, found, labelled);
        }
    }

    private static void score(
            String name, List<LabelledMail> mails, Predicate<LabelledMail> among, Predicate<LabelledMail> counts) {
        System.out.printf(
                "%s: %d of %d%n",
                name,
                mails.stream().filter(among.and(counts)).count(),
                mails.stream().filter(among).count());
    }

    private static String url(String link) {
        return link.substring(link.indexOf(' ') + 1);
    }
}
