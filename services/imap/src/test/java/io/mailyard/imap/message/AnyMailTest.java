package io.mailyard.imap.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class AnyMailTest {
    private static final Path CORPORA = Path.of(System.getProperty("mailyard.root", "."), "..", "shared", "corpora");

    /** Separated by bars. */
    private static final String SCRAPS = "|\n|\r|\r\n\r\n|\0|\"|\\|(|<|;|:|,|@|\u00e9|\u00ef\u00bb\u00bf|{3}\r\n|--"
            + "|=?utf-8?q?=0D=0A=00?=|\n--outer\n|\n--outer--\n|\n--inner\n|\n--inner--|; name*0*=x''%0A%FF; name*1="
            + "|\nTo: g:a@b,\"c\\\"\"@\u00fc;:;|\nContent-Type: message/rfc822\n|\nContent-Language: ,\u00e9"
            + "|\nContent-Type: multipart/digest; boundary=outer\n|\nContent-Disposition: ;filename=\u00e9";

    record Damage(int at, int removed, String inserted) {}

    @Test
    void everyPublicSampleIsDescribedTrulyWithEitherLineEnd() throws Exception {
        if (!Files.isDirectory(CORPORA)) {
            // Maven counts a skipped test, but does not print why.
            String why = "SKIPPED AnyMailTest: the public mail samples are not at " + CORPORA.normalize();
            System.err.println(why);
            abort(why);
        }
        List<Path> samples;
        try (Stream<Path> files = Files.walk(CORPORA)) {
            samples = files.filter(file -> file.toString().matches(".*\\.(eml|msg|txt)"))
                    .toList();
        }
        assertThat(samples).isNotEmpty();
        for (Path sample : samples) {
            String bare = Files.readString(sample, ISO_8859_1).replace("\r\n", "\n");
            for (String raw : List.of(bare, bare.replace("\n", "\r\n"))) {
                assertThatCode(() -> Fetched.of(raw).assertConsistent())
                        .as("%s", sample)
                        .doesNotThrowAnyException();
            }
        }
    }

    @Property(tries = 300, seed = "3501")
    void damagedMailIsDescribedTruly(@ForAll("damage") List<Damage> damage) throws Exception {
        StringBuilder mail = new StringBuilder(SectionsTest.NESTED);
        for (Damage each : damage) {
            int at = each.at() % (mail.length() + 1);
            mail.replace(at, at + each.removed(), each.inserted());
        }
        Fetched.of(mail.toString()).assertConsistent();
    }

    @Provide
    Arbitrary<List<Damage>> damage() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 100_000),
                        Arbitraries.of(0, 0, 0, 0, 1, 2, 5, 30, 200),
                        Arbitraries.of(SCRAPS.split("\\|", -1)))
                .as(Damage::new)
                .list()
                .ofMaxSize(12);
    }
}
