package io.mailyard.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {

    @TempDir
    Path temp;

    @Test
    void keepsTheNewestPartWhileAWriterGoesOnAppending() throws IOException {
        LogFile log = new LogFile(temp.resolve("a.log"), 4);
        try (OutputStream writer =
                Files.newOutputStream(log.path(), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            writer.write("1234".getBytes(UTF_8));
            assertThat(log.trim()).isFalse();
            writer.write("56".getBytes(UTF_8));
            assertThat(log.trim()).isTrue();
            writer.write("7".getBytes(UTF_8));
        }

        assertThat(temp.resolve("a.log.1")).hasContent("3456");
        assertThat(log.path()).hasContent("7");
    }
}
