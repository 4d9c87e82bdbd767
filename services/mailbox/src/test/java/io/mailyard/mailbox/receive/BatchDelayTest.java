package io.mailyard.mailbox.receive;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.proto.mail.AcceptedMail;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchDelayTest {

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1, 100, 0", "2, 2, 30", "8, 8, 50"})
    void onlySeveralMailsAtOnceSlowTheNextBatch(int mails, int records, int millis) {
        List<AcceptedMail> batch = IntStream.range(0, records)
                .mapToObj(i -> AcceptedMail.newBuilder()
                        .setTransactionId("mail " + i % mails)
                        .build())
                .toList();

        assertThat(BatchDelay.after(batch)).hasMillis(millis);
    }
}
