package io.mailyard.tests.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BoundariesTest {

    static List<String> services() {
        return CompiledClasses.modules("services")
                .map(module -> module.getFileName().toString())
                .filter(name -> !name.equals("standalone"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("services")
    void nothingOutsideAServiceUsesItsClasses(String service) {
        String inside = "io.mailyard." + service + "..";

        classes()
                .that()
                .resideInAPackage(inside)
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage(inside)
                .check(CompiledClasses.PRODUCT);
    }

    @ParameterizedTest
    @MethodSource("services")
    void noOtherServiceNamesItsSchema(String owner) throws IOException {
        for (Path file : Sources.under("services", "libs")) {
            if (!file.startsWith(Project.ROOT.resolve("services").resolve(owner))) {
                assertThat(Files.readString(file))
                        .as(file.toString())
                        .doesNotContainPattern("(?i)\\b(from|join|into|update|references) " + owner + "\\.[a-z_]+")
                        .doesNotContain("schema = \"" + owner + "\"");
            }
        }
    }

    @Test
    void theGatewayIngestionAndImapHaveNoDatabase() {
        noClasses()
                .that()
                .resideInAnyPackage("io.mailyard.gateway..", "io.mailyard.ingestion..", "io.mailyard.imap..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.mailyard.database..", "..sqlclient..", "jakarta.persistence..", "java.sql..")
                .check(CompiledClasses.PRODUCT);
    }

    @Test
    void imapsGrammarKnowsNothingOfItsBehaviour() {
        classes()
                .that()
                .resideInAPackage("io.mailyard.imap.grammar")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("java..", "", "io.mailyard.imap.grammar", "io.mailyard.imap.message")
                .check(CompiledClasses.PRODUCT);
    }

    @Test
    void thePlainLibrariesKnowNoFramework() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.mailyard.address..",
                        "io.mailyard.mime..",
                        "io.mailyard.documents..",
                        "io.mailyard.blobs..",
                        "io.mailyard.senders..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "io.smallrye..", "io.vertx..", "jakarta.inject..")
                .check(CompiledClasses.PRODUCT);
    }
}
