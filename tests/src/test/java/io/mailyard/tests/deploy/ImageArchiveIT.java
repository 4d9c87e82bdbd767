package io.mailyard.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import io.mailyard.tests.rig.StartCache;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnReplicas
class ImageArchiveIT {
    @Test
    void aServiceStartsFromTheArchiveThatItsImageMakes(@TempDir Path folder) {
        StartCache.make();
        Path classes = StartCache.FOLDER.resolve("standalone.classlist");
        Programs.need(Files.exists(classes), "only Java 24 and older list the classes");
        DockerStage image = DockerStage.named("service");
        UnaryOperator<List<String>> here = words -> Stream.concat(
                        Stream.of(
                                Path.of(
                                                System.getProperty(
                                                        "mailyard.image.java", System.getProperty("java.home")),
                                                "bin/java")
                                        .toString(),
                                "-Xshare:on"),
                        words.stream()
                                .skip(1)
                                .map(word -> word.replace("/opt/mailyard/classes.txt", classes.toString())
                                        .replace("/opt/mailyard/classes.jsa", folder + "/classes.jsa")
                                        .replace("/opt/mailyard", Project.ROOT + "/services/imap/target/quarkus-app")))
                .toList();

        var archived = Programs.run(new ProcessBuilder(here.apply(image.archiving())));
        assertThat(archived.status()).as(archived.output()).isZero();

        // With -Xshare:on, Java ends at once if the archive does not fit.
        var service = new ProcessBuilder(here.apply(image.command()));
        service.environment().clear();
        assertThat(Programs.run(service).output()).startsWith("Bad setting: ");
    }
}
