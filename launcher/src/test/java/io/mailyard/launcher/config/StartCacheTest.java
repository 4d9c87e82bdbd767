package io.mailyard.launcher.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartCacheTest {
    @Test
    void aCacheFitsOnlyTheBuildThatItWasMadeFor(@TempDir Path root) throws IOException {
        var installation = new Installation(root, true, "mailyard");
        var cache = new StartCache(Optional.of(root), false);
        Files.createDirectories(root.resolve("app"));
        Files.writeString(installation.application("standalone"), "one build");
        assertThat(cache.isMissing(installation)).isTrue();

        Path part = Files.createDirectories(StartCache.databaseIn(root).resolve("pg_notify"));
        Files.writeString(StartCache.stampIn(root), StartCache.stampOf(StartCache.buildOf(installation), root));
        assertThat(cache.isMissing(installation)).isFalse();

        Files.delete(part);
        assertThat(cache.isMissing(installation)).isTrue();
        Files.createDirectory(part);

        Files.writeString(installation.application("standalone"), "another build");
        assertThat(cache.isMissing(installation)).isTrue();
    }

    @Test
    void noneIsNeverMissed() {
        assertThat(StartCache.NONE.isMissing(new Installation(Path.of("/nowhere"), true, "mailyard")))
                .isFalse();
        assertThat(StartCache.NONE.optionsFor(StartCache.Program.KAFKA)).isEmpty();
    }
}
