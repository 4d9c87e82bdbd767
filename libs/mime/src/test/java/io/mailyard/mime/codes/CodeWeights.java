package io.mailyard.mime.codes;

import io.mailyard.mime.LabelledMail;
import io.mailyard.mime.html.RenderedHtml;
import io.mailyard.mime.words.Clues;
import io.mailyard.mime.words.Role;
import io.mailyard.mime.words.WeightsFit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Fits the weights of codes to labelled mails. */
public final class CodeWeights {
    private CodeWeights() {}

    public static void fit(List<LabelledMail> mails, Path folder) throws IOException {
        WeightsFit fit = new WeightsFit();
        for (LabelledMail mail : mails) {
            Markup markup = new Markup(mail.text(), mail.html());
            Map<String, Clues> clues = new CandidateScorer(mail.subject(), mail.text(), markup).clues();
            if (!mail.html().isEmpty() && !clues.containsKey(mail.code())) {
                clues = new LinkedHashMap<>(clues);
                new CandidateScorer(mail.subject(), RenderedHtml.of(mail.html()).text(), markup)
                        .clues()
                        .forEach(clues::putIfAbsent);
            }
            int right = List.copyOf(clues.keySet()).indexOf(mail.code().split(" ", -1)[0]);
            if (right >= 0 || mail.code().equals("-")) {
                fit.add(List.copyOf(clues.values()), right);
            }
        }
        fit.write(folder.resolve("weights.txt"), CodeWeights::sign);
    }

    /** Without this, a few odd mails could teach that the word "enter" speaks against a code. */
    private static int sign(String clue) {
        Predicate<Role> named = role -> clue.endsWith(" has " + role.word());
        return Terms.FOR_A_CODE.stream().anyMatch(named)
                ? 1
                : Terms.AGAINST_A_CODE.stream().anyMatch(named) ? -1 : 0;
    }
}
