package io.mailyard.mailbox.receive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Raw;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BatchParserTest {
    final Semaphore hang = new Semaphore(0);
    final List<String> read = new CopyOnWriteArrayList<>();
    final BatchParser parser = new BatchParser(this::read, Duration.ofSeconds(1));

    @AfterEach
    void release() {
        hang.release(100);
    }

    @Test
    void aMailWhoseParserThrowsOrHangsFailsAlone() throws InterruptedException {
        var parsed = parser.parseInLine(
                List.of(inline("one"), inline("throws"), inline("hangs"), inline("overflows"), inline("two")));

        assertThat(parsed.emails())
                .extracting(email -> email.parsed().summary().getSubject())
                .containsExactly("one", "two");
        assertThat(parsed.failed()).hasSize(3).allSatisfy(failed -> {
            assertThat(failed.reason()).doesNotContain("\n");
            assertThat(failed.givenUpAfter(Duration.ofMinutes(9))).isEmpty();
            assertThat(failed.givenUpAfter(Duration.ofMinutes(10))
                            .orElseThrow()
                            .parsed()
                            .content()
                            .getParseError())
                    .isNotEmpty();
        });
    }

    @Test
    void aLargeBatchKeepsItsOrderThoughSeveralOfItsMailsHang() throws InterruptedException {
        List<String> names = IntStream.range(0, 200)
                .mapToObj(i -> i % 70 == 0 ? "hangs" : "mail " + i)
                .toList();

        var parsed =
                parser.parseInLine(names.stream().map(BatchParserTest::inline).toList());

        assertThat(parsed.emails())
                .extracting(email -> email.parsed().summary().getSubject())
                .isEqualTo(names.stream().filter(name -> !name.equals("hangs")).toList());
        assertThat(parsed.failed()).hasSize(3);
    }

    @Test
    void aMailThatStillHangsGetsNoSecondThread() throws InterruptedException {
        List<AcceptedMail> mail = List.of(inline("hangs"));
        parser.parseInLine(mail);

        assertThat(parser.parseAlone(mail).failed()).hasSize(1);
        assertThat(read).containsExactly("hangs");
    }

    @Test
    void onceABlobHasHungSmallMailWaitsForNoOtherUntilOneIsReadAlone() throws InterruptedException {
        var parsed = parser.parseInLine(List.of(blob("hangs"), blob("large"), inline("small")));
        assertThat(read).containsExactly("small", "hangs");
        assertThat(parsed.failed()).hasSize(2);

        assertThat(parser.parseAlone(List.of(blob("large"))).failed()).isEmpty();
        assertThat(parser.parseInLine(List.of(blob("next"))).failed()).isEmpty();
    }

    @Test
    void anOutageOfTheBlobStoreIsWaitedOutAndAMissingBlobIsNot() throws InterruptedException {
        var parsed = parser.parseInLine(List.of(blob("down"), blob("missing"), blob("shared"), blob("shared")));

        assertThat(parsed.failed())
                .extracting(failed -> failed.givenUpAfter(Duration.ofDays(400)).isPresent())
                .containsExactly(false, true);
        assertThat(parsed.emails()).extracting(IncomingEmail::id).hasSize(2).doesNotHaveDuplicates();
        assertThat(read).containsOnlyOnce("shared");
    }

    private ParsedEmail read(Raw raw) throws IOException {
        String name = raw.getBlobKey() + raw.getInline().toStringUtf8();
        read.add(name);
        switch (name) {
            case "throws" -> throw new IllegalStateException("two\nlines");
            case "overflows" -> throw new StackOverflowError();
            case "down" -> throw new IOException("refused");
            case "missing" -> throw new NoSuchFileException(name);
            case "hangs" -> hang.acquireUninterruptibly();
            default -> {}
        }
        return new ParsedEmail(EmailSummary.newBuilder().setSubject(name).build(), EmailContent.getDefaultInstance());
    }

    private static AcceptedMail inline(String name) {
        return mail(Raw.newBuilder().setInline(ByteString.copyFromUtf8(name)));
    }

    private static AcceptedMail blob(String key) {
        return mail(Raw.newBuilder().setBlobKey(key));
    }

    private static AcceptedMail mail(Raw.Builder raw) {
        return AcceptedMail.newBuilder()
                .setEmailId(Ids.next().toString())
                .setRaw(raw)
                .build();
    }
}
