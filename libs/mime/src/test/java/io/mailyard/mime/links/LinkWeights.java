package io.mailyard.mime.links;

import io.mailyard.mime.LabelledMail;
import io.mailyard.mime.words.Clues;
import io.mailyard.mime.words.WeightsFit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Fits the weights of action links and of their kinds to labelled mails. */
public final class LinkWeights {
    private LinkWeights() {}

    public static void fit(List<LabelledMail> mails, Path folder) throws IOException {
        WeightsFit chosen = new WeightsFit();
        Map<ActionLink.Kind, WeightsFit> kinds = new EnumMap<>(ActionLink.Kind.class);
        for (LabelledMail mail : mails) {
            Map<LinkCandidate, Clues> clues = ActionLinks.clues(
                    mail.subject(),
                    Links.in(mail.text(), mail.html()),
                    !mail.code().equals("-"));
            List<Clues> choices = List.copyOf(clues.values());
            int right = clues.keySet().stream()
                    .map(LinkCandidate::url)
                    .toList()
                    .indexOf(mail.link().substring(mail.link().indexOf(' ') + 1));
            if (right >= 0 || mail.link().equals("-")) {
                chosen.add(choices, right);
            }
            if (right >= 0) {
                for (ActionLink.Kind kind : ActionLink.Kind.values()) {
                    kinds.computeIfAbsent(kind, first -> new WeightsFit())
                            .add(List.of(choices.get(right)), mail.link().startsWith(kind.word()) ? 0 : -1);
                }
            }
        }
        chosen.write(folder.resolve("weights.txt"), clue -> 0);
        for (var kind : kinds.entrySet()) {
            kind.getValue().write(folder.resolve("kind-" + kind.getKey().word() + ".txt"), clue -> 0);
        }
    }
}
