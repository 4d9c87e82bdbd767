package io.mailyard.tests.project;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The product's classes, read once for all the tests of its structure. */
final class CompiledClasses {
    static final JavaClasses PRODUCT = read();

    private CompiledClasses() {}

    static Stream<Path> modules(String parent) {
        try (var folders = Files.list(Project.ROOT.resolve(parent))) {
            return folders.filter(folder -> Files.exists(folder.resolve("pom.xml"))).toList().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JavaClasses read() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .importPaths(Stream.of(
                                modules("services"),
                                modules("libs"),
                                Stream.of("launcher", "tests/bench").map(Project.ROOT::resolve))
                        .flatMap(modules -> modules)
                        .map(module -> module.resolve("target/classes"))
                        .filter(Files::isDirectory)
                        .toList());
    }
}
