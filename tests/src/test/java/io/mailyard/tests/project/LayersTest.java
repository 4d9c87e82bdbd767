package io.mailyard.tests.project;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static io.mailyard.tests.project.CompiledClasses.PRODUCT;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The structure inside the services. {@link BoundariesTest} has that between them. */
class LayersTest {
    static final String MAILBOX = "io.mailyard.mailbox.";
    static final String STORE = MAILBOX + "store";

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.mailyard.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theMailboxServicesArrowsRunOneWay() {
        var layers = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture();
        for (String name : List.of(
                "read",
                "send",
                "folders",
                "retention",
                "log",
                "transfer",
                "caught",
                "receive",
                "mailboxes",
                "content",
                "store")) {
            layers = layers.layer(name).definedBy(MAILBOX + name + "..");
        }
        for (String top : List.of("read", "send", "folders", "retention", "log", "transfer", "caught")) {
            layers = layers.whereLayer(top).mayNotBeAccessedByAnyLayer();
        }
        layers.whereLayer("receive")
                .mayOnlyBeAccessedByLayers("send", "folders", "transfer", "caught")
                .whereLayer("mailboxes")
                .mayOnlyAccessLayers("store")
                .whereLayer("content")
                .mayOnlyAccessLayers("store")
                .whereLayer("store")
                .mayNotAccessAnyLayer()
                .check(PRODUCT.that(resideInAnyPackage(MAILBOX + ".")));
    }

    /** ArchUnit does not read string constants, so this reads the source. */
    @Test
    void onlyTheStoreHasSqlOnEmails() throws IOException {
        String tables =
                "\\bmailbox\\.(emails|tombstones|thread_keys|search_words|search_queue|clocks|tallies|folders|folder_messages"
                        + "|caught_mails|mail_log|email_bodies|folder_changes|bulk_changes|shared_contents|shared_words|set_aside|disposable_use|disposable_totals)\\b(?![.;])"
                        // A table's name that is put together could be any of them.
                        + "|(from|into|update|join) mailbox\\.\"";
        List<Path> naming = new ArrayList<>();
        for (Path file : Sources.under("services", "libs")) {
            if (file.toString().endsWith(".java")
                    && Pattern.compile(tables).matcher(Files.readString(file)).find()) {
                naming.add(file.getParent());
            }
        }

        assertThat(naming)
                .containsOnly(Project.ROOT.resolve("services/mailbox/src/main/java/" + STORE.replace('.', '/')));
    }

    @Test
    void theStoreKnowsNothingOfGrpcKafkaOrCallers() {
        noClasses()
                .that()
                .resideInAPackage(STORE)
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage(
                                        "io.grpc..",
                                        "io.quarkus..",
                                        "io.mailyard.kafka..",
                                        "org.apache.kafka.clients..",
                                        "org.apache.kafka.common")
                                .or(
                                        nameMatching(
                                                "io\\.mailyard\\..*(Caller|Callers|Refusal|AcceptedMail|MailEvent|Request|Response)(\\$.*)?")))
                .check(PRODUCT);
    }

    @Test
    void onlyAccessChoosesWhoseMailARequestReaches() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        MAILBOX + "read",
                        MAILBOX + "send",
                        MAILBOX + "folders",
                        MAILBOX + "log",
                        MAILBOX + "transfer",
                        MAILBOX + "caught")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "selects by owner",
                        call -> call.getTarget().getFullName().matches(STORE + "\\.Selection\\.(ownedBy|ofMailbox).*")))
                .check(PRODUCT);
    }

    @Test
    void noApiUsesAnother() {
        slices().matching("io.mailyard.gateway.api.(*)..")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @Test
    void nothingOutsideTheApisUsesOne() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.mailyard.gateway.api..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.mailyard.gateway.api..")
                .check(PRODUCT);
    }

    @Test
    void inTheGatewayOnlyTheCoreCallsTheServices() {
        DescribedPredicate<JavaClass> clients = resideInAnyPackage("io.mailyard.rpc..", "io.mailyard.logins..")
                .or(nameMatching("io\\.mailyard\\.proto\\..*Service(Client|Grpc.*)?"));

        noClasses()
                .that()
                .resideInAPackage("io.mailyard.gateway..")
                .and()
                .resideOutsideOfPackage("io.mailyard.gateway.core..")
                .should()
                .dependOnClassesThat(clients)
                .check(PRODUCT);
    }

    @Test
    void everyTransactionStartsInTheDatabaseLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.mailyard.database")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "starts a transaction", call -> call.getName().equals("withTransaction")))
                .orShould()
                .dependOnClassesThat(nameMatching(".*\\.(WithTransaction|Transactional|sqlclient\\.Pool)"))
                .check(PRODUCT);
    }

    /** Two such removals at once can hang Hibernate Reactive. See EntityDatabase. */
    @Test
    void noEntityIsRemovedThroughASession() {
        noClasses()
                .should()
                .callMethodWhere(
                        DescribedPredicate.describe(
                                "removes an entity",
                                call -> call.getTarget()
                                        .getFullName()
                                        .matches(
                                                ".*(Repository(Base)?\\.delete(ById)?\\(java.lang.Object\\)|Mutiny\\$Session\\.remove.*)")))
                .check(PRODUCT);
    }
}
