package io.mailyard.imap.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class AnyCommandTest {
    static final List<String> VALID = List.of(
            "a LOGIN \"me\\\"\" {2}\r\npw",
            "a ID (\"name\" NIL)",
            "a LIST \"\" %",
            "a STATUS INBOX (MESSAGES UNSEEN)",
            "a APPEND Sent (\\Seen) \"01-Feb-2025 13:00:00 +0100\" {5+}",
            "a UID FETCH 1:*,7 (FLAGS BODY.PEEK[1.2.HEADER.FIELDS (To Cc)]<0.99>)",
            "a STORE 2:4 -FLAGS.SILENT (\\Deleted $Junk)",
            "a SEARCH CHARSET UTF-8 OR (SINCE 1-Feb-2025 LARGER 9) NOT HEADER To \"x\" UID 3:*");

    @Property(seed = "3501", tries = 3_000)
    void aDamagedCommandIsParsedOrRejectedInOneLine(@ForAll("damaged") String text) {
        String tag = CommandParser.tagOf(text);
        try {
            CommandParser.parse(text, 100);
            assertThat(text).startsWith(tag + " ");
        } catch (Rejection rejection) {
            assertThat(rejection.reply().line(tag)).matches("[!-~]+ (BAD|NO) [ -~]+");
        }
    }

    @Property(seed = "3501", tries = 300)
    void anyTextSurvivesAsALiteralAndInQuotes(@ForAll("texts") String text) {
        String wire = new String(text.getBytes(UTF_8), ISO_8859_1);
        String oneLine = wire.replaceAll("[\r\n\0]", "");
        String quoted = '"' + oneLine.replace("\\", "\\\\").replace("\"", "\\\"") + '"';

        assertThat(CommandParser.parse("a LOGIN {" + wire.length() + "}\r\n" + wire + " " + quoted, 1))
                .isEqualTo(new Command.LogIn(text, text.replaceAll("[\r\n\0]", "")));
    }

    @Property(seed = "3501", tries = 300)
    void aSetHoldsTheNumbersThatWereWritten(
            @ForAll @Size(min = 1, max = 40) Set<@IntRange(min = 1, max = 60) Integer> numbers) {
        List<Integer> rising = numbers.stream().sorted().toList();

        assertThat(members(SequenceSet.format(rising), 60)).isEqualTo(rising);
    }

    @Property(seed = "3501", tries = 300)
    void rangesMayOverlapAndRunBackwards(@ForAll @Size(6) List<@IntRange(min = 1, max = 30) Integer> ends) {
        String set = "%d:%d,%d:%d,%d:*".formatted(ends.toArray());
        Set<Integer> expected = new TreeSet<>();
        for (int i = 0; i < ends.size(); i += 2) {
            IntStream.rangeClosed(Math.min(ends.get(i), ends.get(i + 1)), Math.max(ends.get(i), ends.get(i + 1)))
                    .forEach(expected::add);
        }

        assertThat(members(set, ends.get(5))).containsExactlyElementsOf(expected);
    }

    @Property(seed = "3501", tries = 50)
    void noDepthOfNestingOverflowsTheStack(
            @ForAll @IntRange(min = 501, max = 20_000) int depth, @ForAll("openers") String opener) {
        assertThatThrownBy(() -> CommandParser.parse("a SEARCH " + opener.repeat(depth) + "ALL", 500))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining("MAILYARD_IMAP_MAX_NESTING");
    }

    @Provide
    Arbitrary<String> openers() {
        return Arbitraries.of("(", "NOT ", "OR ", "OR ALL ");
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().withChars("\"\\{}() \r\n\0a5+ü日").ofMaxLength(20);
    }

    @Provide
    Arbitrary<String> damaged() {
        Arbitrary<String> debris = Arbitraries.oneOf(
                Arbitraries.strings().withCharRange('\0', '\u00ff').ofMaxLength(3),
                Arbitraries.of(
                        "(", ")", "[", "]", "\"", "\\", "{", "{9}\r\n", " ", "*", ".", "0", "99999999999999999999"));
        return Arbitraries.of(VALID)
                .flatMap(valid -> Arbitraries.integers()
                        .between(0, valid.length())
                        .list()
                        .ofSize(2)
                        .flatMap(cuts -> debris.map(inserted -> valid.substring(0, cuts.get(0))
                                + inserted
                                + valid.substring(Math.min(valid.length(), cuts.get(0) + cuts.get(1) % 4)))));
    }

    private static List<Integer> members(String set, int last) {
        return SequenceSet.read(new Cursor(set), false).runs(last).entrySet().stream()
                .flatMap(run -> IntStream.rangeClosed(
                                run.getKey().intValue(), run.getValue().intValue())
                        .boxed())
                .toList();
    }
}
