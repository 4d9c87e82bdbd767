package io.mailyard.mime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The weights were fitted to these mails, so this shows only that no change has broken a rule. */
class LabelledMailsTest {
    @Test
    void nearlyAllCodesAreFoundAndHardlyAnyIsFalse() throws IOException {
        Map<Boolean, List<LabelledMail>> byNone = LabelledMail.all().stream()
                .collect(Collectors.partitioningBy(mail -> mail.code().equals("-")));

        assertThat(share(byNone.get(false), mail -> mail.code().startsWith(mail.foundCode())))
                .isGreaterThan(0.97);
        Map<Boolean, List<LabelledMail>> byTricky = byNone.get(true).stream()
                .collect(Collectors.partitioningBy(mail -> mail.file().startsWith("tricky")));
        assertThat(share(byTricky.get(false), mail -> mail.foundCode().equals("-")))
                .isGreaterThan(0.99);
        assertThat(share(byTricky.get(true), mail -> mail.foundCode().equals("-")))
                .isGreaterThan(0.97);
    }

    @Test
    void soAreActionLinksWithTheirKinds() throws IOException {
        Map<Boolean, List<LabelledMail>> byNone = LabelledMail.all().stream()
                .filter(mail -> !mail.link().equals("?"))
                .collect(Collectors.partitioningBy(mail -> mail.link().equals("-")));

        assertThat(share(byNone.get(false), mail -> mail.foundLink().equals(mail.link())))
                .isGreaterThan(0.97);
        assertThat(share(byNone.get(true), mail -> mail.foundLink().equals("-")))
                .isGreaterThan(0.99);
    }

    private static double share(List<LabelledMail> mails, Predicate<LabelledMail> right) {
        assertThat(mails).hasSizeGreaterThan(500);
        return mails.stream().filter(right).count() / (double) mails.size();
    }
}
