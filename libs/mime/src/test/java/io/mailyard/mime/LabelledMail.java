package io.mailyard.mime;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.codes.Codes;
import io.mailyard.mime.html.HtmlText;
import io.mailyard.mime.links.ActionLinks;
import io.mailyard.mime.links.Links;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A model-labelled mail of the files in {@code labelled/}, whose README gives the format. */
public record LabelledMail(
        String file, String language, String code, String link, String subject, String text, String html) {
    public static final Path FOLDER = Path.of("src/test/resources/labelled");

    private static final Pattern MAIL = Pattern.compile(
            "(\\S+)\\ncode: (.*)\\nlink: (.*)\\nsubject: ?(.*)\\n(?s:--- text\\n(.*?))?(?s:--- html\\n(.*))?");

    public static List<LabelledMail> in(Path file) throws IOException {
        List<LabelledMail> mails = new ArrayList<>();
        for (String block : Files.readString(file).split("(?m)^=== (?=\\S+\\ncode: )", -1)) {
            if (block.isBlank()) {
                continue;
            }
            Matcher mail = MAIL.matcher(block);
            assertThat(mail.matches()).as(block).isTrue();
            String html = Objects.requireNonNullElse(mail.group(6), "");
            String text = mail.group(5) == null ? new HtmlText(fault -> {}).convert(html) : mail.group(5);
            mails.add(new LabelledMail(
                    file.getFileName().toString(),
                    mail.group(1),
                    mail.group(2),
                    mail.group(3),
                    mail.group(4),
                    text,
                    html));
        }
        return mails;
    }

    static List<LabelledMail> all() throws IOException {
        List<LabelledMail> mails = new ArrayList<>();
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path file : files.filter(name -> name.toString().endsWith(".txt"))
                    .sorted()
                    .toList()) {
                mails.addAll(in(file));
            }
        }
        return mails;
    }

    /** The likeliest code, or "-". */
    String foundCode() {
        return Codes.find(subject, text, html).stream().findFirst().orElse("-");
    }

    /** The link's kind and URL, or "-". */
    String foundLink() {
        return ActionLinks.choose(subject, Links.in(text, html), !foundCode().equals("-"))
                .map(found -> found.kind().word() + " " + found.url())
                .orElse("-");
    }
}
