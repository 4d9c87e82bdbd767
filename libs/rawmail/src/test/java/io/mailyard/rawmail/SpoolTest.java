package io.mailyard.rawmail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.blobs.FolderBlobStore;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpoolTest {
    static final List<String> IDS = List.of("first", "second");
    static final List<Recipient> TWO = Collections.nCopies(2, Recipient.getDefaultInstance());

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"131072, '', 0", "131073, first, 2", "300000, first, 2"})
    void recipientsShareOneBlobOnceTheirCopiesWouldNotFitOneRecord(int size, String key, int blobs) throws IOException {
        List<AcceptedMail> records = keep(folder, size).records(AcceptedMail.newBuilder(), IDS, TWO);

        assertThat(records).extracting(AcceptedMail::getEmailId).isEqualTo(IDS);
        assertThat(records)
                .allMatch(mail -> mail.getRaw().getBlobKey().equals(key)
                        && mail.getSharedContentId().equals(key));
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile))
                    .as("the shared blob and the outbound one")
                    .hasSize(blobs);
        }
    }

    @Test
    void withoutTheBlobStoreOnlyMailThatFitsARecordIsKept() throws IOException {
        Path broken = Files.createFile(folder.resolve("no folder"));

        assertThat(keep(broken, 200_000).records(AcceptedMail.newBuilder(), IDS, TWO))
                .allMatch(mail -> mail.getRaw().getInline().size() == 200_000 && mail.getSharedBy() == 2);
        assertThatThrownBy(() -> keep(broken, 300_000)).isInstanceOf(IOException.class);
    }

    private static SavedRawMail keep(Path blobs, int size) throws IOException {
        return new RawMail(new FolderBlobStore(blobs))
                .keep(new ByteArrayInputStream(new byte[size]), IDS, List.of("outbound"));
    }
}
