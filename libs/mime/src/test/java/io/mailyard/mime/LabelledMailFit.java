package io.mailyard.mime;

import java.util.ArrayList;
import io.mailyard.mime.codes.CodeWeights;
import java.io.IOException;
import io.mailyard.mime.links.LinkWeights;
import java.util.List;
import java.nio.file.Path;
/** Writes the weights of codes and links again. Takes the folder of this module's resources, then the mails' files. */
final class LabelledMailFit {
    private LabelledMailFit() {}

    public static void main(String[] args) throws IOException {
        List<LabelledMail> mails = new ArrayList<>();
        for (String file : List.of(args).subList(1, args.length)) {
            mails.addAll(LabelledMail.in(Path.of(file)));
        }
        Path resources = Path.of(args[0], "io/mailyard/mime");
        CodeWeights.fit(mails, resources.resolve("codes"));
        LinkWeights.fit(mails.stream().filter(mail -> !mail.link().equals("?")).toList(), resources.resolve("links"));
    }
}
