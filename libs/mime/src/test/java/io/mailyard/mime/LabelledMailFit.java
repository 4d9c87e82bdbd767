package io.mailyard.mime;

import io.mailyard.mime.codes.CodeWeights;
import io.mailyard.mime.links.LinkWeights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Fits the weights of codes and links to all labelled mails, and writes them. Run it in this module's folder. */
final class LabelledMailFit {
    private LabelledMailFit() {}

    public static void main(String[] args) throws IOException {
        List<LabelledMail> mails = LabelledMail.all();
        Path resources = Path.of("src/main/resources/io/mailyard/mime");
        CodeWeights.fit(mails, resources.resolve("codes"));
        LinkWeights.fit(mails.stream().filter(mail -> !mail.link().equals("?")).toList(), resources.resolve("links"));
    }
}
