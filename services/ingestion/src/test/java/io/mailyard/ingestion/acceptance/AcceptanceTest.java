package io.mailyard.ingestion.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import io.mailyard.ingestion.acceptance.AcceptedTopic.Unacknowledged;
import io.mailyard.proto.mail.AcceptedMail;
import java.nio.file.Files;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcceptanceTest {
    private static final String LARGE = "0123456789abcd\r\n".repeat(40_000);

    @RegisterExtension
    final TestServer server = new TestServer();

    @Test
    void mailTravelsInlineUpToTheLastByteOfTheThreshold() throws Exception {
        SmtpClient client = server.connect();
        client.send("\r\n");
        String largestInline = "x".repeat(256 * 1024 - (int) server.only().getSize()) + "\r\n";

        client.send(largestInline);
        client.send("x" + largestInline);

        assertThat(server.accepted()).map(mail -> mail.getRaw().hasInline()).containsExactly(true, true, false);
        assertThat(server.accepted()).map(server::content).containsExactly("\r\n", largestInline, "x" + largestInline);
    }

    @Test
    void theRecipientsOneBlobIsThereBeforeTheirRecordsArePublished() throws Exception {
        server.onPublish(records -> assertThat(records).map(server::content).containsExactly(LARGE, LARGE));
        SmtpClient client = server.connect();

        client.beginData("a@temp.mailyard.test", "b@temp.mailyard.test");

        assertThat(client.endData(LARGE)).startsWith("250 ");
        String first = server.accepted().get(0).getEmailId();
        assertThat(server.accepted()).map(mail -> mail.getRaw().getBlobKey()).containsOnly(first);
        assertThat(server.accepted()).map(AcceptedMail::getSharedContentId).containsOnly(first);
        assertThat(server.accepted()).map(AcceptedMail::getEmailId).doesNotHaveDuplicates();
        assertThat(server.accepted().stream()
                        .map(AcceptedMail::getTransactionId)
                        .distinct())
                .hasSize(1);
        assertThat(server.files()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 0"})
    void unacknowledgedMailIsDeferredAndItsBlobKeptOnlyIfARecordMayNameIt(boolean mayArrive, int blobs)
            throws Exception {
        server.onPublish(records -> {
            throw new Unacknowledged(new TimeoutException(), mayArrive);
        });
        SmtpClient client = server.connect();

        assertThat(client.send(LARGE)).startsWith("451 4.3.0 ");
        assertThat(server.files()).hasSize(blobs);

        server.onPublish(records -> {});
        assertThat(client.send(LARGE)).startsWith("250 ");
    }

    @Test
    void mailThatCannotBeWrittenIsDeferredAndNotPublished() throws Exception {
        Files.createFile(server.blobFolder());
        SmtpClient client = server.connect();

        assertThat(client.send(LARGE)).startsWith("451 4.3.1 ");
        assertThat(server.accepted()).isEmpty();

        Files.delete(server.blobFolder());
        assertThat(client.send(LARGE)).startsWith("250 ");
    }
}
